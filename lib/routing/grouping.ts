import { sha256 } from '@/lib/platform/secrets';
import type { RoutingConfig } from './config';
import { passes, type Routable } from './match-filter';
import type { GroupingRule } from './noise-schema';

export function groupingRuleFor(
  event: Routable,
  { groupingRules }: RoutingConfig,
  at: Date,
): GroupingRule | undefined {
  return groupingRules.find(({ filter }) => passes(filter, event, at));
}

export function groupKeyUnder({ id, labels }: GroupingRule, event: Routable): string {
  return `rule:${id}:${sha256(JSON.stringify(labels.map((name) => event.labels[name] ?? ''))).slice(0, 32)}`;
}
