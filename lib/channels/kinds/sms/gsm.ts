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

const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
const UCS2_PART = 67;

/** A character that would straddle two segments moves whole to the second. */
function countUcs2(text: string): Segments {
  let segments = 1;
  if (text.length > capacity(1, 'UCS-2')) {
    for (let start = 0; text.length - start > UCS2_PART; segments += 1) {
      const part = text.slice(start, start + UCS2_PART + 2);
      start += graphemes.segment(part).containing(UCS2_PART)?.index || UCS2_PART;
    }
  }
  return { segments, encoding: 'UCS-2', characters: text.length };
}

/** Counts as Twilio's calculator does, which takes too long for the many drafts of fitting. */
export function countSegments(text: string): Segments {
  return isGsm(text) ? countGsm(text) : countUcs2(text);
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
