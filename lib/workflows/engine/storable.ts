import type { Json } from '@/lib/platform/json';
import { byteLength, shorten, storableText } from '@/lib/platform/text';
import { MOST_OUTPUT_BYTES } from '../schema';
import { StepError } from '../steps/step';

type Mask = (text: string) => string;

const MOST_DEPTH = 100;
const LONGEST_ERROR = 4000;

function masked(value: Json, mask: Mask, depth: number): Json {
  if (depth > MOST_DEPTH)
    throw new StepError(`Its output is nested more than ${MOST_DEPTH} deep.`, { permanent: true });
  if (typeof value === 'string') return storableText(mask(value));
  if (typeof value === 'number') return mask(String(value)) === String(value) ? value : mask(String(value));
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => masked(item, mask, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [storableText(mask(key)), masked(part, mask, depth + 1)]),
  );
}

/** Without secrets. Throws for one that is too large, as later steps must not work on a part of it. */
export function storableOutput(output: Json, mask: Mask): Json {
  const text = JSON.stringify(output) ?? 'null';
  if (byteLength(text) <= MOST_OUTPUT_BYTES) return masked(JSON.parse(text) as Json, mask, 0);
  throw new StepError(`Its output is over the limit of ${MOST_OUTPUT_BYTES / 1024} KiB.`, {
    permanent: true,
  });
}

/** For what is only shown. */
export function storableIfSmall(value: Json, mask: Mask): Json {
  try {
    return storableOutput(value, mask);
  } catch {
    return 'Too large to keep.';
  }
}

export function storableMessage(message: string, mask: Mask): string {
  return shorten(storableText(mask(message)), LONGEST_ERROR);
}
