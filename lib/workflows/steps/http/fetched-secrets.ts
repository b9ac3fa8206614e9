import { isRecord, type Json } from '@/lib/platform/json';
import { SECRET_MASK } from '../../schema';
import type { SecretValues } from '../../secrets';
import type { StepContext } from '../step';

const CREDENTIAL = /(token|secret|password|jwt|authorization|(api|access|private)[-_]?key)$/i;
const PAGING = /page|next|continuation/i;
/** A kept value is masked wherever it appears, which must not happen to a word such as `none`. */
const SHORTEST_KEPT = 8;
const MOST_KEPT = 20;
/** No output may be deeper. */
const MOST_DEPTH = 100;

/** `name` is the text's path from its step's id on, which no secret of a workflow's can be called. */
type Replace = (text: string, name: string) => string;

function withCredentials(value: Json, path: string[], replace: Replace): Json {
  if (path.length > MOST_DEPTH) return value;
  const within = (part: Json, key: string): Json => withCredentials(part, [...path, key], replace);
  if (Array.isArray(value)) return value.map((item, index) => within(item, String(index)));
  if (isRecord(value))
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, within(part as Json, key)]));
  const key = path.at(-1) ?? '';
  const isCredential = typeof value === 'string' && value && CREDENTIAL.test(key) && !PAGING.test(key);
  return isCredential ? replace(value, path.join('.')) : value;
}

/** Every member can read an output, so what a reply calls a token or the like becomes a secret of the run. */
export async function sealFetched(step: StepContext, output: Json): Promise<Json> {
  const found: [name: string, value: string][] = [];
  const shown = withCredentials(output, [step.stepId], (text, name) => {
    if (text.length < SHORTEST_KEPT) return text;
    found.push([name, text]);
    return SECRET_MASK;
  });
  for (const [name, value] of found.slice(0, MOST_KEPT)) await step.keepSecret(name, value);
  return shown;
}

/** An earlier step's output as it came, for a step that may read secrets. */
export function openFetched(stepId: string, output: Json, secrets: SecretValues): Json {
  return withCredentials(output, [stepId], (text, name) => (text === SECRET_MASK && secrets[name]) || text);
}
