import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseInput } from '@/lib/platform/errors';
import { definitionFaults } from '@/lib/workflows/check-definition';
import { stepsBefore } from '@/lib/workflows/graph';
import { advance, endStep, reopenSteps } from '@/lib/workflows/runs/advance';
import { NOT_STARTED, type StepState } from '@/lib/workflows/runs/rows';
import { stepSchema, workflowSchema } from '@/lib/workflows/schema';
import { maskerOf } from '@/lib/workflows/secrets';
import { STEP_TYPES } from '@/lib/workflows/steps/registry';
import { RUNNERS } from '@/lib/workflows/steps/runners';
import { runner as transform } from '@/lib/workflows/steps/transform/run';

const SEEDED = { seed: 9, numRuns: 200 };

function faultsOf(steps: object[], more = {}): string[] {
  let faults;
  try {
    faults = definitionFaults(parseInput(workflowSchema, { name: 'W', steps, ...more }));
  } catch (error: any) {
    faults = error.fieldErrors;
  }
  return faults.map(({ field, message }: any) => `${field}: ${message}`);
}

const manual = (id: string, ...dependsOn: string[]) => ({ id, type: 'manual', dependsOn });
const note = (text: string, more = {}) => ({ id: 'note', type: 'record', config: { text }, ...more });
const http = (config: object) => ({
  id: 'call',
  type: 'http',
  config: { url: 'https://example.com', ...config },
});
const query = (given: object) => ({
  id: 'look',
  type: 'context',
  config: { queries: [{ name: 'q', capability: 'logs', query: given }] },
});

describe('saving', () => {
  test.each<[object[], string]>([
    [
      [manual('a', 'c'), manual('b', 'a'), manual('c', 'b')],
      'steps.0.dependsOn: These steps wait for each other in a cycle: a → c → b → a',
    ],
    [[manual('a', 'a')], 'a → a'],
    [[manual('a', 'b')], 'There is no step “b”'],
    [[manual('a'), manual('a')], 'steps.1.id: Another step'],
    [[{ id: 'a', type: 'shell' }], 'steps.0.type: Must be one of context'],
    [[{ id: 'a', type: 'notify' }], 'steps.0.config.title: Required'],
    [
      [manual('a'), note('{{ steps.a.output.note }}')],
      'steps.1.config.text: “a” is not a step that this one depends on',
    ],
    [[manual('a'), note('{{ steps.a.note }}', { dependsOn: ['a'] })], 'Did you mean steps.a.output.note?'],
    [[note('{{ variables.missing }}')], 'There is no variable “missing”'],
    [[note('{{ title }}')], 'There is no “title”'],
    [[note('{{ secrets.KEY }}')], 'Secrets cannot be read here'],
    [[note('{{ event.title | shout }}')], 'Not a usable Liquid template'],
    [[note('{% include "file" %}')], 'Not a usable Liquid template'],
    [[note('x', { when: 'event.severity = "critical"' })], 'steps.0.when: Not a Liquid condition'],
    [[note('x', { when: 'event.severity is "critical"' })], 'Not a Liquid condition'],
    [[note('x', { when: 'event && incident' })], 'Not a Liquid condition'],
    [
      [http({ headers: { 'X-Key': '{{ secrets.OTHER }}' } })],
      'config.headers.X-Key: There is no secret “OTHER”',
    ],
    [[http({ headers: { Authorization: 'Bearer abc' } })], 'Add it as a secret'],
    [[http({ url: 'https://user:pass@example.com' })], 'Add it as a secret'],
    [[query({ level: 'loud' })], 'steps.0.config.queries.0.query.level'],
  ])('refuses %j', (steps, fault) => {
    expect(faultsOf(steps)).toEqual([expect.stringContaining(fault)]);
  });

  test('refuses a bad timetable, and a variable that no timetable could fill', () => {
    expect(faultsOf([manual('a')], { timetable: { cron: '61 * * * *' } })).toEqual([
      expect.stringContaining('timetable.cron: “61”'),
    ]);
    const more = { timetable: { cron: '@daily' }, variables: [{ name: 'v', required: true }] };
    expect(faultsOf([manual('a')], more)).toEqual([expect.stringContaining('variables.0.default: Required')]);
  });

  test('takes a template’s own names, and conditions as people write them', () => {
    const text =
      '{% assign a = steps.first.output %}{% for row in a.rows %}{{ forloop.index }} {{ row[variables.v] }}{% endfor %}';
    for (const when of [
      '{{ incident }}',
      'not incident and event.title contains "x"',
      'event.body != blank',
      'variables.v | size',
    ]) {
      const steps = [
        manual('first'),
        manual('second', 'first'),
        note(text, { dependsOn: ['second'], when }),
        query({ level: '{{ variables.v }}' }),
      ];
      expect(faultsOf(steps, { variables: [{ name: 'v' }] }), when).toEqual([]);
    }
  });
});

test('a workflow that is too large to check or to copy is refused', () => {
  const notes = (count: number, text: string) =>
    Array.from({ length: count }, (_, index) => note(text, { id: `note${index}` }));
  expect(faultsOf(notes(3, '{{now}}'.repeat(2500)))).toEqual([expect.stringContaining('50,000 characters')]);
  expect(faultsOf(notes(30, '火'.repeat(20_000)))).toEqual([expect.stringContaining('1 MiB')]);
  expect(faultsOf(notes(30, 'x'.repeat(20_000)))).toEqual([]);
});

test('slow templates leave the process free most of the time, and hold up no other workflow', async () => {
  vi.useFakeTimers({ toFake: ['performance', 'setTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const began: string[] = [];
  const run = (id: string, costMs: number) => {
    const render = () => (began.push(`${id} ${performance.now()}`), vi.advanceTimersByTime(costMs), '');
    const step: any = { workflow: { id }, signal: new AbortController().signal, render };
    return transform.run({ values: { a: '', b: '' }, format: 'text' }, step);
  };
  const both = Promise.all([run('slow', 90), run('quick', 1)]);
  await vi.runAllTimersAsync();
  await both;
  expect(began).toEqual(['slow 0', 'quick 90', 'quick 91', 'slow 450']);
});

test('every type of step has a runner', () => {
  expect(Object.keys(RUNNERS).sort()).toEqual(STEP_TYPES.map(({ type }) => type).sort());
});

test('any graph, finished in any order and retried, runs each step after its dependencies and ends', () => {
  const shapes = fc.array(
    fc.record({
      after: fc.array(fc.nat(), { maxLength: 3 }),
      required: fc.boolean(),
      failsOnce: fc.boolean(),
    }),
    { minLength: 1, maxLength: 10 },
  );
  const property = fc.property(shapes, fc.infiniteStream(fc.nat()), (given, choices) => {
    const now = new Date(0);
    const steps = given.map(({ after, required }, index): StepState => {
      const dependsOn = index > 0 ? after.map((each) => `s${each % index}`) : [];
      return {
        ...NOT_STARTED,
        id: `s${index}`,
        definition: stepSchema.parse({ ...manual(`s${index}`, ...dependsOn), required }),
      };
    });
    const toFail = new Set(steps.filter((_, index) => given[index]!.failsOnce));
    const succeeded: string[] = [];
    for (let status; (status = advance(steps, now).status) !== 'succeeded';) {
      if (status === 'failed') {
        expect(steps.every(({ finishedAt }) => finishedAt)).toBe(true);
        expect(reopenSteps(steps)).not.toEqual([]);
        continue;
      }
      const active = steps.filter((step) => step.status === 'queued' || step.status === 'running');
      const step = active[choices.next().value % active.length]!;
      if (step.status === 'running') {
        const fails = toFail.delete(step);
        endStep(step, fails ? 'failed' : 'succeeded', now);
        if (!fails) succeeded.push(step.id);
        continue;
      }
      for (const { id, required } of stepsBefore(
        steps.map(({ definition }) => definition),
        step.definition,
      ))
        expect(required ? ['succeeded'] : ['succeeded', 'failed']).toContain(
          steps.find((each) => each.id === id)!.status,
        );
      step.status = 'running';
    }
    expect(new Set(succeeded).size).toBe(succeeded.length);
    expect(steps.filter(({ status, definition }) => status !== 'succeeded' && definition.required)).toEqual(
      [],
    );
  });
  fc.assert(property, SEEDED);
});

test('a secret is masked as it is, in JSON, in an address and in base64', () => {
  const secrets = fc.string({ unit: 'grapheme', minLength: 4 }).map((text) => `k${text}`);
  const property = fc.property(secrets, (secret) => {
    const forms = [
      secret,
      JSON.stringify(secret).slice(1, -1),
      encodeURIComponent(secret),
      Buffer.from(secret).toString('base64'),
    ];
    expect(forms.map(maskerOf([secret]))).toEqual(Array(4).fill('****'));
  });
  fc.assert(property, SEEDED);
});
