import { writeAudit } from '@/lib/access/audit';
import { authorise, type Context } from '@/lib/access/context';
import type { SendResult } from '@/lib/channels/schema';
import { sendToAddress } from '@/lib/dispatch/send-to-address';
import { AppError, notFound } from '@/lib/platform/errors';
import { describeMissingCarrier } from '@/lib/recipients/describe';
import { recipients } from '@/lib/recipients/recipients';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { carrierFor } from '@/lib/routing/paging';

/** Sends one message now, through the channel that a page would take, whatever the rules and quiet hours. */
export async function testContactMethod(context: Context, id: string, methodId: string): Promise<SendResult> {
  const workspaceId = authorise(context, 'responder');
  const person = await recipients.find(context, id);
  const method = person.contactMethods.find((each) => each.id === methodId.toLowerCase());
  if (!method) throw notFound('contact method');
  const { channels } = await loadRoutingConfig(context, context.sql, workspaceId);
  const channel = carrierFor(method, channels);
  if (!channel) throw new AppError('conflict', describeMissingCarrier(method));

  await writeAudit(context.sql, context, { action: 'recipient.tested', target: person });
  return sendToAddress(context, {
    channelId: channel.id,
    address: method.address,
    recipient: { recipientId: person.id, recipientName: person.name, sealedAddress: method.sealedAddress },
    event: {
      type: 'test',
      title: 'Test message from Tocsin',
      body: `${context.actor.name} sent this to check that ${person.name} can be reached. Nothing is wrong.`,
    },
  });
}
