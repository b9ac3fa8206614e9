import { z } from 'zod';
import type { Membership } from '@/lib/platform/db/generated/client';
import { isId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { idSchema } from '@/lib/platform/schema-parts';
import type { Actor } from './context';
import type { WorkspaceChoice } from './workspace-choice';

/** All that a session cookie says. Workspaces and roles are looked up afresh on every request. */
const claimsSchema = z.object({
  userId: idSchema,
  workspaceId: idSchema.optional(),
  epoch: z.int(),
  /** When it ends, in milliseconds, however often its cookie is renewed. */
  until: z.int().optional(),
});
export type SessionClaims = z.output<typeof claimsSchema>;

export interface SessionUser {
  id: string;
  name: string;
  operator: boolean;
  /** The one signed in to, then the rest, oldest first. */
  memberships: Pick<Membership, 'workspaceId' | 'role' | 'disabledAt'>[];
}

export async function userForSession(
  { db, clock }: Runtime,
  token: unknown,
): Promise<SessionUser | undefined> {
  const claims = claimsSchema.safeParse(token);
  if (!claims.success) return undefined;
  const { userId, workspaceId, epoch, until = Infinity } = claims.data;
  if (clock.now().getTime() >= until) return undefined;
  const user = await db.user.findFirst({
    where: { id: userId, sessionEpoch: epoch },
    select: {
      id: true,
      name: true,
      operator: true,
      memberships: {
        select: { workspaceId: true, role: true, disabledAt: true },
        orderBy: { createdAt: 'asc' },
      },
    },
  });
  user?.memberships.sort(
    (a, b) => Number(b.workspaceId === workspaceId) - Number(a.workspaceId === workspaceId),
  );
  return user ?? undefined;
}

/** A member enters with their role. An operator also enters, as an admin, where they are no member. */
export async function actorIn(
  { db }: Runtime,
  { memberships, ...user }: SessionUser,
  { pinned, preferred }: WorkspaceChoice,
): Promise<Actor | undefined> {
  const visit = async (id?: string): Promise<Actor | undefined> => {
    if (!user.operator) return undefined;
    const where = { id: { equals: id, notIn: memberships.map(({ workspaceId }) => workspaceId) } };
    const found = await db.workspace.findFirst({ where, select: { id: true }, orderBy: { id: 'asc' } });
    return found ? { type: 'user', ...user, workspaceId: found.id, role: 'admin' } : undefined;
  };
  const enter = async (workspaceId: string | undefined): Promise<Actor | undefined> => {
    if (!workspaceId || !isId(workspaceId)) return undefined;
    const membership = memberships.find((each) => each.workspaceId === workspaceId);
    if (!membership) return visit(workspaceId);
    return membership.disabledAt ? undefined : { type: 'user', ...user, workspaceId, role: membership.role };
  };
  if (pinned) return enter(pinned);
  const first = memberships.find(({ disabledAt }) => !disabledAt)?.workspaceId;
  return (await enter(preferred)) ?? (await enter(first)) ?? visit();
}

export async function actorForSession(
  runtime: Runtime,
  token: unknown,
  choice: WorkspaceChoice = {},
): Promise<Actor | undefined> {
  const user = await userForSession(runtime, token);
  return user && actorIn(runtime, user, choice);
}

/** The cookie's name and the key that encrypts it. */
export function sessionCookie({ settings, secrets }: Runtime): {
  name: string;
  secure: boolean;
  secret: string;
} {
  const secure = settings.publicUrl.startsWith('https:');
  return { name: `${secure ? '__Secure-' : ''}tocsin.session`, secure, secret: secrets.sign('', 'session') };
}
