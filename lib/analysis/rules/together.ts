import { describeDuration, plural, shorten } from '@/lib/platform/text';
import type { Evidence } from '../evidence';
import { TOGETHER_WITHIN_MS } from '../related-incidents';
import { linkTo, MOST_LINKS, type Rule } from './rule';

/** Many unrelated alerts agree on these. */
const SAYS_LITTLE = /^(severity|priority|urgency|env|environment|source|prometheus|team)$/i;

function commonestLabel({ subject, neighbours }: Evidence): string {
  const [best] = Object.entries(subject.labels)
    .filter(([name]) => !SAYS_LITTLE.test(name))
    .map(([name, value]) => ({
      name,
      value,
      count: neighbours.filter(({ labels }) => labels[name] === value).length,
    }))
    .sort((a, b) => b.count - a.count);
  if (!best?.count) return '';
  const who =
    neighbours.length === 1 ? 'It shares' : `${best.count} of them ${best.count === 1 ? 'shares' : 'share'}`;
  return ` ${who} ${best.name}=${shorten(best.value, 80)} with this one.`;
}

export const togetherRule: Rule = (evidence, publicUrl) => {
  const { subject, neighbours } = evidence;
  const [first] = neighbours;
  if (!first) return [];
  const order =
    first.openedAt < subject.beganAt
      ? `#${first.number} came first, so it may be the cause.`
      : 'None came before it.';
  return [
    {
      basis: 'together',
      title: 'Look for a common cause',
      detail: `${plural(neighbours.length, 'other incident')} began within ${describeDuration(TOGETHER_WITHIN_MS)} of this one.${commonestLabel(evidence)} ${order}`,
      links: neighbours.slice(0, MOST_LINKS).map((incident) => linkTo(incident, publicUrl)),
    },
  ];
};
