import { preferGsm } from '@/lib/channels/kinds/sms/gsm';
import { MESSAGING_SERVICE } from '@/lib/channels/kinds/sms/settings';
import { REPLIES_PATH } from '@/lib/channels/kinds/twilio/callback-url';
import { textBack, twimlResponse } from '@/lib/channels/kinds/twilio/twiml';
import { type OpenChannel, unsealChannel } from '@/lib/channels/open';
import { isPast, STATUS_AFTER } from '@/lib/incidents/transitions';
import type { Runtime } from '@/lib/platform/runtime';
import { oneLine, shorten } from '@/lib/platform/text';
import { answerPage } from './answer';
import { incidentsSentTo, type SentIncident } from './sent-to-phone';
import { readSmsCommand, type SmsCommand } from './sms-command';
import { badSignature, isSignedFor, type TwilioRequest } from './twilio-signature';

const HELP =
  'Tocsin did not understand that. Reply ACK or RESOLVE and the number of the incident, as in ACK 42.';
const FAILED = 'Tocsin could not record that. Send it again, or use the console.';
const MOST_LISTED = 4;
const LONGEST_TITLE = 40;

function sendsFromNumberTexted({ config }: OpenChannel, fields: URLSearchParams): boolean {
  const from = String(config.from);
  // Which numbers a messaging service has is not known here, and Twilio does not always name the service.
  if (MESSAGING_SERVICE.test(from)) return (fields.get('MessagingServiceSid') || from) === from;
  return from === fields.get('To');
}

/** A number has one webhook however many channels send from it, so every channel's token is tried. */
async function channelsRepliedTo(runtime: Runtime, request: TwilioRequest, query: string): Promise<string[]> {
  const url = runtime.settings.publicUrl + REPLIES_PATH + query;
  const rows = await runtime.db.channel.findMany({ where: { kind: { in: ['sms', 'voice'] } } });
  const vouching = rows
    .map((row) => unsealChannel(runtime, row))
    .filter((channel) => isSignedFor(channel, url, request));
  if (vouching.length === 0) throw badSignature();
  return vouching.filter((channel) => sendsFromNumberTexted(channel, request.fields)).map(({ id }) => id);
}

function briefTitle({ title }: SentIncident): string {
  return shorten(oneLine(title), LONGEST_TITLE);
}

function askWhich(word: string, incidents: SentIncident[]): string {
  const lines = incidents
    .slice(0, MOST_LISTED)
    .map((each) => `${word} ${each.number} for ${briefTitle(each)}`);
  if (incidents.length > MOST_LISTED) lines.push('There are more in the console.');
  return ['Which incident? Reply', ...lines].join('\n');
}

async function obey(runtime: Runtime, { action, number }: SmsCommand, sent: SentIncident[]): Promise<string> {
  const pending = sent.filter(({ status }) => isPast(STATUS_AFTER[action], status));
  const incident = pending[0] ?? sent[0];
  if (!incident) return `No incident ${number === undefined ? '' : `#${number} `}was sent to this number.`;
  // Resolving cannot be taken back, so it is never done on a guess.
  if (number === undefined && pending.length > (action === 'resolve' ? 0 : 1)) {
    return askWhich(action === 'resolve' ? 'RESOLVE' : 'ACK', pending);
  }
  if (pending.length > 1)
    return `More than one workspace sent you an incident #${number}. Use its link or the console.`;
  const { changed, sentence } = await answerPage(runtime, incident.actor, incident.id, action);
  return changed ? `${sentence}\n${briefTitle(incident)}` : sentence;
}

/** Takes a text that came in to a Twilio number, and answers with TwiML. `query` is that of the webhook's URL. */
export async function receiveTwilioReply(
  runtime: Runtime,
  request: TwilioRequest,
  query = '',
): Promise<string> {
  const channelIds = await channelsRepliedTo(runtime, request, query);
  const { fields } = request;
  const command = readSmsCommand(fields.get('Body') ?? '');
  // `OptOutType` marks an account's own keywords, which Twilio has answered already.
  if (command === 'opt-out-or-in' || fields.get('OptOutType')) return twimlResponse();
  if (!command) return twimlResponse(textBack(HELP));
  const text = await incidentsSentTo(runtime, channelIds, fields.get('From') ?? '', command.number)
    .then((sent) => obey(runtime, command, sent))
    .catch((error: unknown) => {
      runtime.log.error({ err: error }, 'Could not act on an SMS reply');
      return FAILED;
    });
  return twimlResponse(textBack(preferGsm(text)));
}
