import type { Evidence } from '../evidence';
import type { Advice, Recommendation } from '../schema';
import { deploymentRule } from './deployments';
import { historyRule } from './history';
import { hostRule } from './hosts';
import type { Rule } from './rule';
import { runbookRule } from './runbook';
import { togetherRule } from './together';

/** The surest evidence first. */
const RULES: Rule[] = [hostRule, runbookRule, deploymentRule, historyRule, togetherRule];
const MOST_RECOMMENDATIONS = 12;

const IN_SHORT: Partial<Record<Recommendation['basis'], string>> = {
  host: 'a host is in trouble',
  runbook: 'the alert has a runbook',
  deployment: 'a deployment came just before',
  history: 'something like it has happened before',
  together: 'other incidents began with it',
};

/** Pure: the local analysis. */
export function advise(evidence: Evidence, publicUrl: string): Advice {
  const recommendations = RULES.flatMap((rule) => rule(evidence, publicUrl)).slice(0, MOST_RECOMMENDATIONS);
  const found = new Intl.ListFormat('en').format(
    new Set(recommendations.flatMap(({ basis }) => IN_SHORT[basis] ?? [])),
  );
  const summary = found
    ? `${found.charAt(0).toUpperCase()}${found.slice(1)}.`
    : 'Nothing stands out: no deployment just before, no similar incident, and none beside it.';
  return { summary, recommendations };
}
