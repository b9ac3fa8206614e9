import { build } from 'esbuild';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { eventInputSchema } from '@/lib/events/schema';
import { applyMapping } from '@/lib/sources/kinds/custom/apply';
import { listPaths } from '@/lib/sources/kinds/custom/paths';
import { mappingSchema } from '@/lib/sources/kinds/custom/schema';

const BODY = {
  site: 'Oslo',
  checks: [
    {
      id: 1,
      name: 'Disk',
      state: 'RED',
      level: 5,
      'run book': 'wiki.example.com/disk',
      tags: [{ name: 'a' }, { name: 'b' }],
    },
    { id: 2, name: 'Fan', state: 'ok', level: 'low' },
    { id: 3, name: 'Door', state: 'paused' },
  ],
};

const MAPPING = mappingSchema.parse({
  alertsPath: 'checks',
  title: '{{ name }} at {{ $.site }}',
  status: '{{ state }}',
  statusValues: [
    { from: 'red', to: 'Firing' },
    { from: 'paused', to: 'ignore' },
  ],
  severity: '{{ level }}',
  severityValues: [{ from: '5', to: 'critical' }],
  dedupKey: '{{ id }}',
  groupKey: '{{ $.site }}',
  url: '{{ ["run book"] }}',
  labels: [{ name: 'site', value: '{{ $.site | downcase }}' }],
  fields: [{ label: 'Tags', value: '{{ tags | map: "name" }}' }],
});

const titleOf = (title, body) => applyMapping({ title }, body).events[0].title;

it('maps each alert of a list', () => {
  const shared = { groupKey: 'Oslo', labels: { site: 'oslo' } };
  expect(applyMapping(MAPPING, BODY)).toEqual({
    outcome: 'events',
    events: [
      {
        ...shared,
        title: 'Disk at Oslo',
        status: 'firing',
        severity: 'critical',
        dedupKey: '1',
        url: 'https://wiki.example.com/disk',
        fields: [{ label: 'Tags', value: 'a, b' }],
      },
      { ...shared, title: 'Fan at Oslo', status: 'resolved', severity: 'info', dedupKey: '2', fields: [] },
    ],
  });
});

it('makes notices without a status, and knows an alert by its title without a key', () => {
  expect(applyMapping({ title: '{{ a }}' }, [{ a: 1 }, { a: 2 }]).events).toMatchObject([
    { title: '1', status: undefined },
    { title: '2' },
  ]);
  expect(applyMapping({ title: '{{ a }}', status: 'firing' }, { a: 'Disk' }).events[0].dedupKey).toBe('Disk');
});

it('says what it could not read, and keeps the rest', () => {
  const odd = { name: 'Pump', state: 'Purple' };
  expect(applyMapping(MAPPING, { checks: [odd] }).reason).toBe(
    'The status “purple” has no row in the mapping.',
  );
  expect(applyMapping(MAPPING, { checks: [odd, BODY.checks[0]] })).toMatchObject({
    events: [{ dedupKey: '1' }],
    note: expect.stringContaining('1 of 2 alerts'),
  });
  expect(
    applyMapping({ ...MAPPING, statusValues: [{ from: '*', to: 'firing' }] }, { checks: [odd] }).events[0]
      .status,
  ).toBe('firing');
  expect(applyMapping(MAPPING, {}).reason).toBe('There is no list of alerts at checks.');
  expect(applyMapping({ title: '{{ nothing }}' }, {}).reason).toBe(
    'The title, {{ nothing }}, came out empty.',
  );
});

it.each([
  ['{{ checks[0].name }} {{ checks.1.name }} {{ checks[-1]["name"] }}', 'Disk Fan Door'],
  ['{{ nothing.at.all | default: site | upcase }}', 'OSLO'],
  [`{{ nothing | default: "a | }} b" }}`, 'a | }} b'],
  ['{{ checks | size }}: {{ checks | map: "id" | join: "+" }}', '3: 1+2+3'],
  ['{{ checks[0]["run book"] | split: "/" | last | remove: "s" }}', 'dik'],
  ['{{ checks[1] | truncate: 12 }} {{ "a b" | url_encode }}', 'id: 2, name… a%20b'],
  ['[{{ constructor }}{{ site.length }}{{ __proto__ }}]', '[]'],
])('renders %s', (template, expected) => {
  expect(titleOf(template, BODY)).toBe(expected);
});

it.each([
  [{ title: ' ' }, 'Required'],
  [{ title: '{{ a' }, 'not closed'],
  [{ title: '{{ a b }}' }, '“a b” is not a path'],
  [{ title: '{{ a | shout }}' }, 'no filter “shout”'],
  [{ title: '{{ a | default }}' }, 'needs a value'],
  [{ title: '{% if a %}' }, 'not supported'],
  [{ title: 'A', alertsPath: '{{ a }}' }, 'not a path'],
])('refuses the mapping %j', (mapping, message) => {
  expect(mappingSchema.safeParse(mapping).error.issues[0].message).toContain(message);
});

it('stops at its limits', () => {
  const body = { long: 'x'.repeat(1_000_000), items: Array(1000).fill({}) };
  expect(applyMapping({ alertsPath: 'items', title: '{{ $.long }}' }, body).reason).toMatch(/reads too much/);
  expect(applyMapping({ title: 'A' }, Array(10_001).fill({})).reason).toMatch(/may hold 10,000 alerts/);
  const full = { ...BODY, checks: Array(10_000).fill(BODY.checks[0]) };
  expect(applyMapping(MAPPING, full).events).toHaveLength(10_000);
});

it('offers paths that read the values beside them', () => {
  const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 3 })), (body) => {
    for (const { path, example } of listPaths(body)) {
      if (example && example.length < 70)
        expect(titleOf(`{{ ${path} }}`, body).replace(/\s+/g, ' ')).toBe(example);
    }
  });
  fc.assert(property, { seed: 20270309 });
  expect(listPaths(BODY).slice(0, 3)).toEqual([
    { path: 'site', example: 'Oslo' },
    { path: 'checks' },
    { path: 'checks[0].id', example: '1' },
  ]);
});

it('gives sound events or a reason, whatever is typed', () => {
  const pieces = fc.constantFrom(
    '{{',
    '}}',
    '{{ name }}',
    '{{ state }}',
    '$',
    '.',
    '[0]',
    '|',
    'size',
    'join:',
    '"',
    ' ',
  );
  const template = fc.array(pieces, { maxLength: 6 }).map((parts) => parts.join(''));
  const mapping = fc.record(
    { title: template, status: template, dedupKey: template, url: template },
    { requiredKeys: ['title'] },
  );
  const property = fc.property(mapping, fc.oneof(fc.constant(BODY.checks), fc.jsonValue()), (typed, body) => {
    const { events, reason } = applyMapping(typed, body);
    expect(events ? events.every((event) => eventInputSchema.safeParse(event).success) : reason).toBeTruthy();
  });
  fc.assert(property, { seed: 20270309, numRuns: 500 });
});

it('can be bundled for a browser', async () => {
  const entryPoints = ['apply', 'paths', 'schema'].map((name) => `lib/sources/kinds/custom/${name}.ts`);
  const { errors } = await build({
    entryPoints,
    bundle: true,
    platform: 'browser',
    packages: 'bundle',
    external: ['zod'],
    outdir: 'unused',
    write: false,
  });
  expect(errors).toEqual([]);
});
