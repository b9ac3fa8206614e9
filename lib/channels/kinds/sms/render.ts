import { type Card, factLines } from '../card';
import { escapeLinkTarget } from '../escape';
import { fitCard } from '../fit';
import type { Rendered } from '../types';
import { restoreVerification } from '../verification-card';
import { capacity, countSegments, preferGsm, type Segments } from './gsm';
import { DEFAULT_MAX_SEGMENTS, type SmsConfig } from './settings';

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

function compose(card: Card, status: string, maxSegments: number): SmsBody {
  // Each part by itself, so that a title of nothing but emoji is not emptied.
  const words = [card.title, status, card.body, factLines(card)].map((part) =>
    preferGsm(part.replace(/\s*\n\s*/g, '\n').replace(/(?!\n)\p{Cc}/gu, ' ')),
  );
  const text = [...words, ...card.links.map(({ url }) => escapeLinkTarget(url))].filter(Boolean).join('\n');
  return { text, ...countSegments(text, maxSegments) };
}

export function renderSms(
  given: Card,
  { maxSegments = DEFAULT_MAX_SEGMENTS }: Partial<SmsConfig>,
): Rendered<SmsBody> {
  const card = restoreVerification(given);
  const most = capacity(maxSegments, 'GSM-7');
  const hasRoom = maxSegments >= ROOMY_SEGMENTS && card.statusLine.length <= LONGEST_STATUS;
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
    (fitted) => compose(fitted, hasRoom ? fitted.statusLine : briefStatus(fitted), maxSegments),
  );
  return {
    body,
    warnings,
    size: { used: body.characters, limit: capacity(maxSegments, body.encoding), unit: 'characters' },
  };
}
