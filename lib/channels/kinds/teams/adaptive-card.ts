import type { Field } from '@/lib/events/schema';
import type { Tone } from '../badges';
import { type Card, headline, plainText } from '../card';
import { ZERO_WIDTH_SPACE } from '../escape';

// The `adaptivecards` package has no type for RichTextBlock's JSON, so the tests parse cards with it instead.
interface TextRun {
  type: 'TextRun';
  text: string;
  weight?: 'Bolder';
  size?: 'Small' | 'Medium';
}

interface RichTextBlock {
  type: 'RichTextBlock';
  inlines: TextRun[];
  spacing?: 'None' | 'Small' | 'Medium';
}

interface Container {
  type: 'Container';
  style: 'accent' | 'warning' | 'attention' | 'emphasis' | 'good';
  bleed: boolean;
  items: RichTextBlock[];
}

export interface AdaptiveCard {
  type: 'AdaptiveCard';
  $schema: string;
  /** Later versions have failed in Workflows. */
  version: '1.4';
  msteams?: { width: 'Full' };
  body: (Container | RichTextBlock)[];
  actions?: { type: 'Action.OpenUrl'; title: string; url: string }[];
}

/** Teams allows about 28 KB for a message, but less has been measured. Measure the whole envelope. */
export const TEAMS_LIMITS = { total: 20_000, unit: 'bytes', factCount: 40, link: 4000 } as const;

export const ADAPTIVE_CARD_TYPE = 'application/vnd.microsoft.card.adaptive';

const SCHEMA = {
  type: 'AdaptiveCard',
  $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
  version: '1.4',
} as const;

const STYLES: Record<Tone, Container['style']> = {
  info: 'accent',
  warning: 'warning',
  critical: 'attention',
  acknowledged: 'emphasis',
  resolved: 'good',
};

/** A run is not Markdown, as a TextBlock or FactSet is. It expands only `{{DATE(…)}}` and `{{TIME(…)}}`. */
function run(text: string, style?: Pick<TextRun, 'weight' | 'size'>): TextRun {
  return { type: 'TextRun', text: text.replace(/\{\{(?=DATE|TIME)/g, `{{${ZERO_WIDTH_SPACE}`), ...style };
}

function line(spacing: RichTextBlock['spacing'], ...inlines: TextRun[]): RichTextBlock {
  return { type: 'RichTextBlock', spacing, inlines };
}

/** A block for each line, as clients differ on line breaks inside a run. */
function lines(text: string): RichTextBlock[] {
  const all = text.split('\n');
  return all.flatMap((content, i) =>
    content.trim() ? [line(all[i - 1]?.trim() ? 'None' : 'Medium', run(content))] : [],
  );
}

function factLine({ label, value }: Field, index: number): RichTextBlock {
  return line(index === 0 ? 'Medium' : 'Small', run(`${label}: `, { weight: 'Bolder' }), run(value));
}

/** Lays out whatever it is given: call it from `fitCard`, with `TEAMS_LIMITS`. */
export function drawAdaptiveCard(card: Card): AdaptiveCard {
  const heading = [
    line('None', run(headline(card), { weight: 'Bolder', size: 'Medium' })),
    line('Small', run(card.statusLine, { size: 'Small' })),
  ];
  return {
    ...SCHEMA,
    msteams: { width: 'Full' },
    body: [
      { type: 'Container', style: STYLES[card.tone], bleed: true, items: heading },
      ...lines(card.body),
      ...card.facts.map(factLine),
    ],
    actions: card.links.map(({ label, url }) => ({ type: 'Action.OpenUrl', title: label, url })),
  };
}

/** A flow takes nothing but a card, so plain text is a card of bare lines. */
export function drawPlainAdaptiveCard(card: Card): AdaptiveCard {
  return { ...SCHEMA, body: lines(plainText(card)) };
}
