import type { Actor } from '@/lib/access/context';
import type { Delivery } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';

/** Follows the name on the timeline, as in "Acknowledged by NAME (SMS)". */
type Means = 'link' | 'SMS' | 'call' | 'Slack';

export type Addressed = Pick<Delivery, 'workspaceId' | 'recipientId' | 'address'>;

export function responder(workspaceId: string, id: string, name: string, means: Means): Actor {
  return { type: 'external', id, name: `${name} (${means})`, workspaceId, role: 'responder' };
}

/** Undefined once the recipient is deleted or has lost the address, which is how a lost phone is shut out. */
export async function personalResponder(
  { db }: Runtime,
  { workspaceId, recipientId, address }: Addressed,
  means: Means,
): Promise<Actor | undefined> {
  if (!recipientId || !address) return undefined;
  const recipient = await db.recipient.findFirst({
    where: { id: recipientId, workspaceId, contactMethods: { array_contains: [{ address }] } },
    select: { name: true },
  });
  return recipient ? responder(workspaceId, recipientId, recipient.name, means) : undefined;
}

/** A channel's own number belongs to no recipient, so it answers under the number. */
export async function phoneResponder(
  runtime: Runtime,
  delivery: Addressed,
  phoneNumber: string,
  means: Means,
): Promise<Actor | undefined> {
  if (delivery.recipientId) return personalResponder(runtime, delivery, means);
  return responder(delivery.workspaceId, phoneNumber, phoneNumber, means);
}
