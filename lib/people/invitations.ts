import { authorise, type Context } from '@/lib/access/context';
import { INVITATION_TYPE } from '@/lib/channels/kinds/verification-card';
import { findChannel } from '@/lib/channels/open';
import { DAY, later } from '@/lib/platform/clock';
import type { Invitation } from '@/lib/platform/db/generated/client';
import { AppError, invalid, notFound, parseInput } from '@/lib/platform/errors';
import { isId, newId } from '@/lib/platform/ids';
import { newestFirst, type Page, pageQuerySchema, toPage } from '@/lib/platform/paging';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { auditTarget, changePeople } from './change';
import { carriesMail, mailThroughChannel } from './mail';
import {
  type CreatedInvitation,
  INVITATION_DAYS,
  invitationInputSchema,
  type InvitationView,
} from './schema';

function toView(
  { id, email, role, issuerName, expiresAt, createdAt }: Invitation,
  now: Date,
): InvitationView {
  return {
    id,
    email,
    role,
    invitedBy: issuerName,
    expired: expiresAt <= now,
    expiresAt: expiresAt.toISOString(),
    createdAt: createdAt.toISOString(),
  };
}

export async function listInvitations(context: Context, input: unknown): Promise<Page<InvitationView>> {
  const workspaceId = authorise(context, 'admin');
  const query = parseInput(pageQuerySchema, input);
  const rows = await context.db.invitation.findMany(newestFirst(query, { workspaceId }));
  return toPage(rows, query, (row) => toView(row, context.clock.now()));
}

async function checkChannel(context: Context, channelId: string): Promise<void> {
  const channel = await findChannel(context, channelId);
  if (carriesMail(channel)) return;
  const message = `“${channel.name}” does not send mail. Choose an email or SES channel`;
  throw invalid({ field: 'channelId', message });
}

/** It replaces any earlier invitation to the same address. */
export async function createInvitation(context: Context, input: unknown): Promise<CreatedInvitation> {
  const workspaceId = authorise(context, 'admin');
  const { email, role, channelId } = parseInput(invitationInputSchema, input);
  if (channelId) await checkChannel(context, channelId);
  const { actor } = context;
  const [token, now] = [newToken(), context.clock.now()];

  const row = await changePeople(context, async ({ db, record }) => {
    if (await db.membership.findFirst({ where: { workspaceId, user: { email } } })) {
      const message = `${email} is already a member of this workspace`;
      throw new AppError('conflict', `email: ${message}`, [{ field: 'email', message }]);
    }
    await db.invitation.deleteMany({ where: { workspaceId, email } });
    const created = await db.invitation.create({
      data: {
        id: newId(),
        workspaceId,
        email,
        role,
        tokenHash: sha256(token),
        issuerId: actor.id,
        issuerName: actor.name,
        expiresAt: later(now, INVITATION_DAYS * DAY),
        createdAt: now,
      },
      include: { workspace: { select: { name: true } } },
    });
    await record(workspaceId, actor, {
      action: 'invitation.created',
      target: auditTarget(created),
      after: { role },
    });
    return created;
  });

  const url = `${context.settings.publicUrl}/invitation?token=${token}`;
  const invitation = { ...toView(row, now), url };
  if (!channelId) return { ...invitation, mail: null };
  const { success, error } = await mailThroughChannel(context, channelId, {
    to: email,
    type: INVITATION_TYPE,
    title: `Join ${row.workspace.name} on Tocsin`,
    body: `${actor.name} has invited you, with the ${role} role.\n\nThe link works once, within ${INVITATION_DAYS} days. If you did not expect this, ignore it.`,
    url,
    token,
  });
  return { ...invitation, mail: { success, error } };
}

export async function revokeInvitation(context: Context, id: string): Promise<void> {
  const workspaceId = authorise(context, 'admin');
  await changePeople(context, async ({ db, record }) => {
    const row = isId(id) && (await db.invitation.findFirst({ where: { id, workspaceId } }));
    if (!row) throw notFound('invitation');
    await db.invitation.delete({ where: { id: row.id } });
    await record(workspaceId, context.actor, { action: 'invitation.revoked', target: auditTarget(row) });
  });
}
