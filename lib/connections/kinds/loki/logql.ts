import type { Item } from '../../schema';
import { ProviderError } from '../provider-error';
import { labelMatchers, literalPattern, quoted } from '../selectors';
import type { ProviderQuery } from '../types';

type Level = NonNullable<Item<'logs'>['level']>;

const LEVEL_WORDS: Record<Level, string[]> = {
  debug: ['debug', 'trace', 'dbg'],
  info: ['info', 'information', 'notice', 'inf'],
  warning: ['warn', 'warning', 'wrn'],
  error: ['error', 'err', 'eror'],
  critical: ['critical', 'crit', 'fatal', 'panic', 'alert', 'emerg'],
};

/** `detected_level` is what Loki 3 reads from the line itself. */
const LEVEL_LABELS = ['level', 'severity', 'detected_level'];

export function levelOf(labels: Record<string, string>): Level | null {
  const levels = Object.keys(LEVEL_WORDS) as Level[];
  const named = LEVEL_LABELS.flatMap((name) =>
    levels.filter((level) => LEVEL_WORDS[level].includes(labels[name]?.toLowerCase() ?? '')),
  );
  return named[0] ?? null;
}

function streamsOf({ expression, matchers, labels }: ProviderQuery<'logs'>): string {
  const added = labelMatchers(matchers, labels).join(',');
  if (!expression) {
    if (!added) throw new ProviderError('Loki needs a scope, labels or an expression to choose streams by.');
    return `{${added}}`;
  }
  // A log query has one selector, at its start. What comes after can only filter.
  if (!expression.startsWith('{'))
    throw new ProviderError(
      'The expression must be a log query, which starts with a selector such as {app="api"}.',
    );
  const rest = expression.slice(1);
  return `{${added}${added && !rest.trimStart().startsWith('}') ? ',' : ''}${rest}`;
}

export function logQuery(query: ProviderQuery<'logs'>): string {
  const { search, level = [], expression } = query;
  const words = quoted(`(?i)(${level.flatMap((one) => LEVEL_WORDS[one]).join('|')})`);
  const stages = [
    streamsOf(query),
    ...(search ? [`|~ ${quoted(`(?i)${literalPattern(search)}`)}`] : []),
    ...(level.length > 0 ? [`| ${LEVEL_LABELS.map((name) => `${name}=~${words}`).join(' or ')}`] : []),
  ];
  // An expression may end in a comment, which would swallow the rest of its line.
  return stages.join(expression?.includes('#') ? '\n' : ' ');
}
