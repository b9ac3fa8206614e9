import { SegmentedMessage } from 'sms-segments-calculator';

export interface Segments {
  segments: number;
  encoding: 'GSM-7' | 'UCS-2';
  /** As the encoding counts them: `€` and most emoji are two. */
  characters: number;
}

export function countSegments(text: string): Segments {
  const { segmentsCount, encodingName, messageSize } = new SegmentedMessage(text);
  return {
    segments: segmentsCount,
    encoding: encodingName,
    characters: messageSize / (encodingName === 'GSM-7' ? 7 : 16),
  };
}

/** The most characters that fit. Parts of a longer message lose a few each to their header. */
export function capacity(segments: number, encoding: Segments['encoding']): number {
  const [single, part] = encoding === 'GSM-7' ? [160, 153] : [70, 67];
  return segments === 1 ? single : part * segments;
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

function isGsm(text: string): boolean {
  return countSegments(text).encoding === 'GSM-7';
}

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
