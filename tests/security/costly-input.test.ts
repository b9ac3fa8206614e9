import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { templateFault } from '@/lib/channels/kinds/templates';
import { eventInputSchema } from '@/lib/events/schema';
import { parseInput } from '@/lib/platform/errors';
import { textSchema } from '@/lib/platform/schema-parts';
import { mapInTurns } from '@/lib/platform/take-turns';
import { filterSchema } from '@/lib/routing/filter-schema';
import { filterMismatch, matchesType } from '@/lib/routing/match-filter';

const patterns = (...values: string[]) => ({
  labels: values.map((value) => ({ name: 'a', op: '=~', value })),
});

test.each(['(a+)+b', '(a|aa)*b', '(.*a){100}b', '(a*)*\\bb'])(
  '%s, which backtracking would never finish, is answered',
  (pattern) => {
    const event = { type: 'alert', severity: 'info', labels: { a: 'a'.repeat(4096) } } as const;
    expect(filterMismatch(filterSchema.parse(patterns(pattern)), event)).toContain('the filter needs');
  },
);

test('a filter whose patterns are too large together is refused at the one that passes the limit', () => {
  const hosts = Array.from({ length: 49 }, (_, index) => `host-${1000 + index}`).join('|');
  const refusedAt = (...values: string[]) =>
    filterSchema.safeParse(patterns(...values)).error?.issues.map(({ path }) => path.join('.'));
  expect(refusedAt(hosts, hosts, '[0-9a-f]{64}')).toBeUndefined();
  expect(refusedAt('a', '(.?){1000}', '(.?){1000}')).toEqual(['labels.1.value']);
  expect(refusedAt('.{900}', '.{900}')).toEqual(['labels.1.value']);
  expect(refusedAt('(', 'a')).toEqual(['labels.0.value']);
});

test('a text over its length is refused before any pattern reads it', () => {
  const read = vi.fn(() => true);
  expect(textSchema(10).refine(read).safeParse('x'.repeat(11)).success).toBe(false);
  expect(read).not.toHaveBeenCalled();
});

test('a body with a million faults is refused at the first', () => {
  const faultsIn = (count: number) => {
    try {
      return parseInput(eventInputSchema, { title: 'Many', fields: Array(count).fill({}) });
    } catch (error: any) {
      return error.fieldErrors.map(({ field }) => field);
    }
  };
  expect(faultsIn(2)).toEqual(['fields.0.label', 'fields.1.label']);
  expect(faultsIn(1_000_000)).toEqual(['fields.0.label']);
});

test('a type glob matches what its regular expression would', () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  fc.assert(
    fc.property(text('a', 'B', '.', '*'), text('A', 'b', '.'), (glob, type) => {
      const expression = new RegExp(`^${glob.replaceAll('.', '\\.').replaceAll('*', '.*')}$`, 'i');
      expect(matchesType([glob], type)).toBe(expression.test(type));
    }),
    { seed: 7, numRuns: 3000 },
  );
  expect(matchesType([`${'*a'.repeat(99)}*b`], 'a'.repeat(200))).toBe(false);
});

test('a template with one endless step is stopped, and the next one is rendered', () => {
  const listOfLists =
    '{% assign a = "x" | split: "" %}{% for i in (1..40) %}{% assign a = a | push: a %}{% endfor %}';
  expect(templateFault(`${listOfLists}{{ a }}`)).toContain('passed the limit');
  expect(templateFault('{{ title | upcase }}')).toBeUndefined();
});

test('slow work lets other work in between', async () => {
  const order: string[] = [];
  setImmediate(() => order.push('other'));
  await mapInTurns(['first', 'last'], (name) => {
    order.push(name);
    for (const until = performance.now() + 30; performance.now() < until;);
  });
  expect(order.indexOf('other')).toBeLessThan(order.indexOf('last'));
  expect(order).toHaveLength(3);
});
