import type { Context } from '@/lib/access/context';
import { createApiKey } from '@/lib/access/api-keys';
import { joinWithNewAccount } from '@/lib/people/accept-invitation';
import { createInvitation } from '@/lib/people/invitations';

export const EMAILS = {
  admin: 'demo@example.com',
  responder: 'responder@example.com',
  viewer: 'viewer@example.com',
};

/** Someone of each role, and a key. Answers with the context in which the responder acts. */
export async function addPeople(admin: Context, password: string): Promise<Context> {
  await createApiKey(admin, { name: 'Sample deploy pipeline', role: 'responder' });
  for (const role of ['responder', 'viewer'] as const) {
    const { url } = await createInvitation(admin, { email: EMAILS[role], role });
    const token = new URL(url).searchParams.get('token');
    await joinWithNewAccount(admin, { token, name: `Sample ${role}`, password }, { ipAddress: '127.0.0.1' });
  }
  const { id, name } = await admin.db.user.findFirstOrThrow({ where: { email: EMAILS.responder } });
  const { workspaceId } = admin.actor;
  return { ...admin, actor: { type: 'user', id, name, workspaceId, role: 'responder' } };
}
