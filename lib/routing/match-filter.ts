import { RE2JS } from 're2js';
import type { EventContent } from '@/lib/events/schema';
import { severityRank } from '@/lib/events/severity';
import { shorten } from '@/lib/platform/text';
import type { Filter, LabelMatcher } from './filter-schema';
import { type Admission, admission, windowPhase } from './window';

export type Routable = Pick<EventContent, 'type' | 'severity' | 'labels'>;

// RE2 runs in linear time, and the schema bounds a pattern's size. Compiled once for each cached filter.
const patterns = new WeakMap<LabelMatcher, RE2JS>();

function patternOf(matcher: LabelMatcher): RE2JS {
  const pattern = patterns.get(matcher) ?? RE2JS.compile(matcher.value, RE2JS.DOTALL);
  patterns.set(matcher, pattern);
  return pattern;
}

/** Each part between stars is taken at its first place, which never needs undoing. */
function matchesGlob(glob: string, text: string): boolean {
  const [first = '', ...middle] = glob.split('*');
  const last = middle.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let end = first.length;
  for (const part of middle) {
    const start = text.indexOf(part, end);
    if (start < 0) return false;
    end = start + part.length;
  }
  return text.length - last.length >= end && text.endsWith(last);
}

export function matchesType(globs: string[], type: string): boolean {
  const text = type.toLowerCase();
  return globs.some((glob) => matchesGlob(glob.toLowerCase(), text));
}

/** As in Prometheus: a missing label is empty, and a pattern must cover the whole value. */
function labelMismatch(matcher: LabelMatcher, labels: Record<string, string>): string | null {
  const { name, op, value } = matcher;
  const actual = Object.hasOwn(labels, name) ? labels[name] : undefined;
  const matches = op.endsWith('~') ? patternOf(matcher).testExact(actual ?? '') : (actual ?? '') === value;
  if (matches !== op.startsWith('!')) return null;
  const found = actual === undefined ? 'missing' : `“${shorten(actual, 60)}”`;
  return `The label ${name} is ${found}, and the filter needs ${name} ${op} “${shorten(value, 60)}”.`;
}

/** Why the event does not pass the filter, its window aside, in a sentence; null when it passes. */
export function filterMismatch({ minSeverity, types, labels = [] }: Filter, event: Routable): string | null {
  if (minSeverity && severityRank(event.severity) < severityRank(minSeverity)) {
    return `Its severity, ${event.severity}, is below the minimum of ${minSeverity}.`;
  }
  if (types?.length && !matchesType(types, event.type)) {
    return `Its type, ${event.type}, is not among ${shorten(types.join(', '), 120)}.`;
  }
  for (const matcher of labels) {
    const mismatch = labelMismatch(matcher, event.labels);
    if (mismatch) return mismatch;
  }
  return null;
}

export function passes(filter: Filter, event: Routable, at: Date): boolean {
  return filterMismatch(filter, event) === null && windowPhase(filter.window, at).inside;
}

/** For a channel or a policy, whose window may hold an event instead of turning it away. */
export function admit(filter: Filter, event: Routable, at: Date): Admission {
  const reason = filterMismatch(filter, event);
  return reason ? { reason } : admission(filter.window, at);
}
