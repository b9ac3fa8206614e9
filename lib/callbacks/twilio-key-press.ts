import { keyPressUrl } from '@/lib/channels/kinds/twilio/callback-url';
import {
  ACKNOWLEDGE_KEY,
  gatherKey,
  KEY_PROMPT,
  say,
  twimlResponse,
} from '@/lib/channels/kinds/twilio/twiml';
import { openChannel } from '@/lib/channels/open';
import type { Delivery } from '@/lib/platform/db/generated/client';
import { isId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { answerPage, INCIDENT_GONE } from './answer';
import { phoneResponder } from './responder';
import { badSignature, isSignedFor, type TwilioRequest } from './twilio-signature';

const WITHDRAWN = 'This number no longer belongs to a recipient, so it cannot acknowledge.';
const FAILED = 'Tocsin could not record that.';

async function acknowledge(runtime: Runtime, delivery: Delivery, phoneNumber: string): Promise<string> {
  if (!delivery.incidentId) return INCIDENT_GONE;
  const actor = await phoneResponder(runtime, delivery, phoneNumber, 'call');
  return actor ? (await answerPage(runtime, actor, delivery.incidentId, 'acknowledge')).sentence : WITHDRAWN;
}

/** Takes a key pressed in a call, and answers with the TwiML that the call goes on with. */
export async function receiveTwilioKeyPress(
  runtime: Runtime,
  deliveryId: string,
  request: TwilioRequest,
): Promise<string> {
  const delivery = isId(deliveryId)
    ? await runtime.db.delivery.findUnique({ where: { id: deliveryId } })
    : null;
  const channel = await openChannel(runtime, delivery?.channelId ?? '');
  const url = keyPressUrl(runtime.settings.publicUrl, deliveryId);
  if (!delivery || channel?.kind.id !== 'voice' || !isSignedFor(channel, url, request)) throw badSignature();

  const language = String(channel.config.language);
  const askAgain = (why: string): string =>
    twimlResponse(gatherKey(url, say(`${why} ${KEY_PROMPT}`, language), language));
  if (request.fields.get('Digits') !== ACKNOWLEDGE_KEY) return askAgain('That key does nothing.');
  try {
    const sentence = await acknowledge(runtime, delivery, request.fields.get('To') ?? channel.name);
    return twimlResponse(say(`${sentence.replace(/#(?=\d)/, '')} Goodbye.`, language));
  } catch (error) {
    runtime.log.error({ err: error, deliveryId }, 'Could not act on a key press');
    return askAgain(FAILED);
  }
}
