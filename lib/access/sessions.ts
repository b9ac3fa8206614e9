import { z } from 'zod';
import type { Runtime } from '@/lib/platform/runtime';
import { idSchema } from '@/lib/platform/schema-parts';
import { writeAudit } from './audit';
import type { Actor } from './context';
import { verifyPassword } from './passwords';
import { signInSchema } from './schema';

/** All that a session cookie says. The role is looked up afresh on every request. */
const claimsSchema = z.object({ userId: idSchema, workspaceId: idSchema, epoch: z.int() });
export type SessionClaims = z.output<typeof claimsSchema>;

export async function actorForSession({ db }: Runtime, token: unknown): Promise<Actor | undefined> {
  const claims = claimsSchema.safeParse(token);
  if (!claims.success) return undefined;
  const { userId, workspaceId, epoch } = claims.data;
  const membership = await db.membership.findFirst({
    where: { userId, workspaceId, user: { sessionEpoch: epoch } },
    select: { role: true, user: { select: { name: true, operator: true } } },
  });
  return membership
    ? { type: 'user', id: userId, ...membership.user, workspaceId, role: membership.role }
    : undefined;
}

export async function signInWithPassword(
  runtime: Runtime,
  input: unknown,
): Promise<SessionClaims | undefined> {
  const credentials = signInSchema.safeParse(input);
  if (!credentials.success) return undefined;
  const user = await runtime.db.user.findUnique({
    where: { email: credentials.data.email },
    include: { memberships: { orderBy: { createdAt: 'asc' }, take: 1 } },
  });
  const matches = await verifyPassword(credentials.data.password, user?.passwordHash);
  const membership = user?.memberships[0];
  if (!matches || !user || !membership) return undefined;

  const { workspaceId, role } = membership;
  const actor: Actor = { type: 'user', id: user.id, name: user.name, workspaceId, role };
  await writeAudit(runtime.sql, { ...runtime, actor }, { action: 'user.signed-in', target: user });
  return { userId: user.id, workspaceId, epoch: user.sessionEpoch };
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
