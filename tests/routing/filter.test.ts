import { expect, test } from 'vitest';
import { filterSchema } from '@/lib/routing/filter-schema';
import { filterMismatch } from '@/lib/routing/match-filter';

const event = {
  type: 'deploy.finished',
  severity: 'warning',
  labels: { env: 'production', long: `${'a'.repeat(4000)}!` },
} as const;
const label = (name: string, op: string, value: string) => ({ labels: [{ name, op, value }] });

test.each([
  {},
  { minSeverity: ' Warning ' },
  { types: [] },
  { types: ['build', 'Deploy.*'] },
  label('env', '=', 'production'),
  label('env', '=~', 'prod.*|staging'),
  label('team', '!=', 'db'),
  label('constructor', '=', ''),
  label('long', '!~', '(a+)+'),
])('%j passes', (filter) => {
  expect(filterMismatch(filterSchema.parse(filter), event)).toBeNull();
});

test.each([
  [{ minSeverity: 'critical' }, 'below the minimum of critical'],
  [{ types: ['deploy'] }, 'is not among deploy'],
  [{ types: ['deploy.finishe.'] }, 'is not among'],
  [label('env', '=~', 'prod'), 'The label env is “production”'],
  [label('team', '=', 'db'), 'The label team is missing'],
  [label('env', '!~', 'prod.*'), 'needs env !~'],
])('%j does not pass, and says why', (filter, reason) => {
  expect(filterMismatch(filterSchema.parse(filter), event)).toContain(reason);
});
