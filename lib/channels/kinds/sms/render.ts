import { type Card, factLines } from '../card';
import { escapeLinkTarget } from '../escape';
import { fitCard } from '../fit';
import { answerableAt } from '../twilio/callback-url';
import type { Rendered } from '../types';
import { restoreVerification } from '../verification-card';
import { capacity, countSegments, preferGsm, type Segments } from './gsm';
import { DEFAULT_MAX_SEGMENTS, SENDER_NAME, type SmsConfig } from './settings';

export interface SmsBody extends Segments {
  text: string;
}

const MOST_FACTS = 10;
/** One segment of UCS-2 holds 70 characters, which the whole status line could fill. */
const ROOMY_SEGMENTS = 3;
const LONGEST_STATUS = 70;

function briefStatus({ severity, state, message: { incident }, shortened }: Card): string {
  const parts = [severity.word, state?.word, incident && `#${incident.number}`, shortened && 'Shortened'];
  return parts.filter(Boolean).join(' ');
}

/** Empty where a reply would go nowhere: a sender name cannot receive one. */
function replyLine(
  { message }: Card,
  { replyHint = true, from = '' }: Partial<SmsConfig>,
  hasRoom: boolean,
): string {
  if (!replyHint || SENDER_NAME.test(from) || !answerableAt(message)) return '';
  return `Reply ACK ${message.incident?.number}${hasRoom ? ' to acknowledge' : ''}`;
}

function compose(card: Card, status: string, reply: string): SmsBody {
  // Each part by itself, so that a title of nothing but emoji is not emptied.
  const words = [card.title, status, card.body, factLines(card), reply].map((part) =>
    preferGsm(
      part.replace(/\s+/g, (gap) => (gap.includes('\n') ? '\n' : gap)).replace(/(?!\n)\p{Cc}/gu, ' '),
    ),
  );
  const text = [...words, ...card.links.map(({ url }) => escapeLinkTarget(url))].filter(Boolean).join('\n');
  return { text, ...countSegments(text) };
}

export function renderSms(given: Card, config: Partial<SmsConfig>): Rendered<SmsBody> {
  const { maxSegments = DEFAULT_MAX_SEGMENTS } = config;
  const card = restoreVerification(given);
  const most = capacity(maxSegments, 'GSM-7');
  const hasRoom = maxSegments >= ROOMY_SEGMENTS && card.statusLine.length <= LONGEST_STATUS;
  const reply = replyLine(card, config, hasRoom);
  // Measured in segments, since how many characters fit depends on which ones are left.
  const { body, warnings } = fitCard<SmsBody>(
    { ...card, links: card.links.slice(0, 1) },
    {
      title: most,
      body: most,
      factCount: MOST_FACTS,
      factLabel: most,
      factValue: most,
      link: most,
      total: maxSegments,
      unit: 'characters',
      measure: ({ segments }) => segments,
      note: ' - Shortened',
    },
    (fitted) => compose(fitted, hasRoom ? fitted.statusLine : briefStatus(fitted), reply),
  );
  return {
    body,
    warnings,
    size: { used: body.characters, limit: capacity(maxSegments, body.encoding), unit: 'characters' },
  };
}
