import { SegmentedMessage } from 'sms-segments-calculator';

export interface Segments {
  segments: number;
  encoding: 'GSM-7' | 'UCS-2';
  /** As the encoding counts them: `€` and most emoji are two. */
  characters: number;
}

/** The most characters that fit. Parts of a longer message lose a few each to their header. */
export function capacity(segments: number, encoding: Segments['encoding']): number {
  const [single, part] = encoding === 'GSM-7' ? [160, 153] : [70, 67];
  return segments === 1 ? single : part * segments;
}

const GSM_TEXT = /^[\n\r\f -_a-~£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà€]*$/;
const ESCAPED_IN_GSM = '\f^{}[]~\\|€';

function isGsm(text: string): boolean {
  return GSM_TEXT.test(text);
}

/** An escaped character takes two places, and they must be in one segment. */
function countGsm(text: string): Segments {
  let [characters, segments, used] = [0, 1, 0];
  for (const character of text) {
    const width = ESCAPED_IN_GSM.includes(character) ? 2 : 1;
    if (used + width > 153) [segments, used] = [segments + 1, 0];
    used += width;
    characters += width;
  }
  return { segments: characters <= 160 ? 1 : segments, encoding: 'GSM-7', characters };
}

/**
 * Exact up to `most` segments. Twilio's calculator takes milliseconds, and fitting counts many drafts,
 * so it is asked only where the answer depends on how characters combine.
 */
export function countSegments(text: string, most: number): Segments {
  if (isGsm(text)) return countGsm(text);
  const isOver = text.length > capacity(most, 'UCS-2');
  const segments = isOver ? most + 1 : new SegmentedMessage(text, 'UCS-2').segmentsCount;
  return { segments, encoding: 'UCS-2', characters: text.length };
}

const LOOK_ALIKES: [RegExp, string][] = [
  [/[`´‘’‚‛′]/g, "'"],
  [/[“”„‟″«»]/g, '"'],
  [/[‐-―−•·]/g, '-'],
  [/…/g, '...'],
  [/→/g, '->'],
  [/←/g, '<-'],
  [/≥/g, '>='],
  [/≤/g, '<='],
  [/×/g, 'x'],
  [/µ/g, 'u'],
  [/°(?=[CF])/g, ''],
  [/[^\S\n]/g, ' '],
];

const EMOJI = /(?![©®™])\p{Extended_Pictographic}|[\p{Emoji_Modifier}\p{Regional_Indicator}\p{Cf}]|\uFE0F/gu;

/**
 * One character outside GSM-7 more than halves what a segment holds. So typography is made plain, and
 * emoji and accents go too if that is enough. Text in another script is left as it is.
 */
export function preferGsm(text: string): string {
  const plain = LOOK_ALIKES.reduce((so, [pattern, swap]) => so.replace(pattern, swap), text.normalize());
  const bare = plain
    .replace(EMOJI, '')
    .replace(/[^ -~\n]/gu, (letter) =>
      isGsm(letter) ? letter : letter.normalize('NFD').replace(/\p{M}/gu, ''),
    )
    .replace(/ {2,}/g, ' ')
    .trim();
  return bare && isGsm(bare) ? bare : plain;
}
