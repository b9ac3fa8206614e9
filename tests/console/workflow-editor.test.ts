import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completeDraft, type Draft } from '@/components/workflows/editor/draft';
import { bridged, withRenamed } from '@/components/workflows/editor/links';
import { readYaml } from '@/components/workflows/yaml/read-yaml';
import { writeYaml } from '@/components/workflows/yaml/write-yaml';

const idOf = (digit: number) => `00000000-0000-7000-8000-00000000000${digit}`;
const CHANNELS = ['Ops room', 'no', 'Twin', 'Twin'].map((name, index) => ({ id: idOf(index), name }));
const names = async (section: string) => (section === 'channels' ? CHANNELS : []);

const read = async (text: string, secrets = {}) => (await readYaml(text, secrets, names)).draft;
const write = (draft: Draft, earlier = '') => writeYaml(draft, earlier, names);
const problemsOf = (text: string) =>
  read(text).then(
    () => [],
    ({ fieldErrors }) => fieldErrors.map(({ line, message }: any) => `${line}: ${message}`),
  );

const PIECES = [
  'no',
  '10',
  'null',
  '~',
  '#',
  ': ',
  '- ',
  '{{ a }}',
  '${',
  '$${x}',
  '}',
  '"',
  "'",
  '\\',
  '*',
  '!',
];
const SPACES = [' ', '\n', '\r', '\t', '\u00A0', '\u0085', '\u2028', '\uFEFF', '\uFFFD'];
const text = fc
  .array(
    fc.oneof(
      fc.constantFrom(...PIECES),
      fc.constantFrom(...SPACES),
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
  )
  .map((parts) => parts.join(''));

test('whatever is typed in the forms comes back from YAML as it was', async () => {
  const drafts = fc.tuple(text, text, text, fc.subarray([0, 1, 2, 3, 9])).map(([a, b, c, channels]) =>
    completeDraft({
      name: a,
      description: b,
      enabled: false,
      filter: { minSeverity: 'warning', types: [a], labels: [{ name: b, op: '!=', value: c }] },
      timetable: { cron: '*/5 * * * *', timeZone: 'Europe/Paris' },
      variables: [{ name: 'version', default: c, required: true }],
      secrets: { token: `typed ${a}`, kept: '****' },
      steps: [
        {
          id: 'look',
          type: 'context',
          config: { queries: [{ name: 'q', capability: 'logs', query: { search: b, limit: 10 } }] },
        },
        {
          id: 'call',
          type: 'http',
          when: a,
          retries: 2,
          config: { url: b, headers: { 'X-Count': c }, statuses: [200] },
        },
        {
          id: 'tell',
          type: 'notify',
          dependsOn: ['look', 'call'],
          required: false,
          timeoutSeconds: 5,
          config: { title: c, body: `${a}.`, channelIds: [idOf(0), ...channels.map(idOf)] },
        },
      ],
    }),
  );
  await fc.assert(
    fc.asyncProperty(drafts, async (draft) => {
      const yaml = await write(draft);
      expect(yaml).not.toContain('typed ');
      expect(await read(yaml, draft.secrets)).toEqual(draft);
    }),
    { seed: 9, numRuns: 60 },
  );
});

test('YAML is read as people save it, with channels by name, and keeps its comments through an edit', async () => {
  const typed = [
    '\uFEFF# Owned by the platform team',
    'name: 1.10',
    'enabled: No',
    'steps:',
    '  - { id: first, type: Manual }',
    '  # Tells the room',
    '  - id: tell',
    '    type: notify',
    '    config:',
    '      channels: [ ops ROOM , no ]',
    '      severity: Critical # on purpose',
  ].join('\r\n');
  const draft = await read(typed);
  expect(draft).toMatchObject({
    name: '1.10',
    enabled: false,
    steps: [{ type: 'manual' }, { config: { channelIds: [idOf(0), idOf(1)], severity: 'critical' } }],
  });

  const written = await write(
    { ...draft, steps: [...draft.steps, { ...draft.steps[0]!, id: 'last' }].toReversed() },
    typed,
  );
  expect(written).toContain('# Owned by the platform team\nname:');
  expect(written).toContain('# Tells the room\n  - id: tell');
  expect(written).toContain('channels: [Ops room, "no"]');
  expect(written).toContain('severity: critical # on purpose');
});

test.each([
  ['name: a\nsteps:\n\t- id: b', /^3: .*tab/],
  ['name: a\nstep: []', /^2: Unknown key “step”. Did you mean “steps”/],
  ['- a', /^1: Must be keys with values/],
  ['steps:\n  - id: a\n    dependsOn: b', /^3: Must be a list/],
  ['steps:\n  - id: a\n    retries: often', /^3: Must be a number/],
  ['steps:\n  - id: a\n  -', /^3: Must be keys with values/],
  ['filter:\n  minSeverity: high', /^2: Must be one of info, warning, critical/],
  ['steps:\n  - type: notify\n    config:\n      title: {{ event.title }}', /^4: .*quotes/],
  ['steps:\n  - type: notify\n    config:\n      channels: [Ops rom]', /^4: .*Did you mean “Ops room”/],
  ['steps:\n  - type: notify\n    config:\n      channels: [Twin]', /^4: Several are named “Twin”/],
])('what the forms could not hold is refused by its line: %j', async (yaml, problem) => {
  expect(await problemsOf(yaml)).toEqual([expect.stringMatching(problem)]);
});

test('an error of the server finds its line, or that of what should hold the field', async () => {
  const yaml =
    'name: a\nsteps:\n  - type: notify\n    config:\n      channels:\n        - Ops room\n        - no';
  const { withLine } = await readYaml(yaml, {}, names);
  const at = (field: string) => withLine({ field, message: '' });
  expect(at('steps.0.config.channelIds.1')).toMatchObject({ field: 'steps.0.config.channels.1', line: 7 });
  expect(at('steps.0.config.title').line).toBe(4);
});

test('other steps follow a step that is renamed or removed', () => {
  const step = {
    dependsOn: ['a', 'ab'],
    when: 'steps.a.status == steps.ab.status',
    config: { headers: { X: 'See steps.a: {{ steps.a.output }} {{ event.steps.a }}' } },
  };
  expect(withRenamed(step, 'a', 'z')).toEqual({
    dependsOn: ['z', 'ab'],
    when: 'steps.z.status == steps.ab.status',
    config: { headers: { X: 'See steps.a: {{ steps.z.output }} {{ event.steps.a }}' } },
  });
  expect(bridged({ id: 'c', dependsOn: ['b', 'a'] }, { id: 'b', dependsOn: ['a', 'x'] })).toEqual(['a', 'x']);
});
