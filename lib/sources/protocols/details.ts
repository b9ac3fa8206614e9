import type { Field } from '@/lib/events/schema';
import { isRecord } from '@/lib/platform/json';
import { asText } from '../kinds/lenient';

const LONGEST_FACT = 200;

function written(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return asText(value);
  return Object.keys(value).length > 0 ? JSON.stringify(value) : undefined;
}

/** Free-form details: what fits on a line becomes a fact, and the rest is text for the body. */
export function splitDetails(details: unknown): { fields: Field[]; text: string | undefined } {
  if (!isRecord(details)) return { fields: [], text: written(details) };
  const fields: Field[] = [];
  const passages: string[] = [];
  for (const [label, item] of Object.entries(details)) {
    const value = written(item);
    if (value === undefined) continue;
    if (value.length > LONGEST_FACT || value.includes('\n')) passages.push(`${label}:\n${value}`);
    else fields.push({ label, value });
  }
  return { fields, text: passages.join('\n\n') || undefined };
}
