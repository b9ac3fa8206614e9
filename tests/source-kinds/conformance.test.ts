import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { normaliseEvent } from '@/lib/events/normalise';
import { eventInputSchema } from '@/lib/events/schema';
import { parseExactJson } from '@/lib/sources/kinds/exact-json';
import { asTime, link } from '@/lib/sources/kinds/lenient';
import { SOURCE_KINDS } from '@/lib/sources/kinds/registry';
import { FIXTURES } from './fixtures';
import { eventOf, read } from './read';

const SAMPLES = Object.entries(FIXTURES).flatMap(([kind, bodies]) => bodies.map((body) => ({ kind, body })));
const ODD_VALUES = [undefined, null, '', ' ', 0, -1.5, 1e300, true, [], [null], {}, 'constructor', '\ud800'];

function pathsOf(value, path: string[] = []): string[][] {
  const children = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return children.flatMap(([key, item]) => [[...path, key], ...pathsOf(item, [...path, key])]);
}

/** A copy with another value at the path, or none if that is undefined. */
function changed(value, [key, ...rest]: string[], replacement) {
  if (key === undefined) return replacement;
  if (typeof value !== 'object' || value === null) return value;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = changed(value[key], rest, replacement);
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

/** Throws plainly, since `expect` would take most of the time of thousands of cases. */
function checkReading(body, kind) {
  const fail = (fault) => expect.fail(`${kind}: ${fault} for ${JSON.stringify(body)}`);
  const reading = read(body, { kind });
  if (reading.outcome === 'events' ? reading.events.length === 0 : !(reading.reason ?? reading.url))
    fail('no answer');
  for (const event of reading.events ?? []) {
    const { error } = eventInputSchema.safeParse(event);
    if (error) fail(error.message);
    const stored = normaliseEvent(event);
    if (!stored.title) fail('no title');
    if (event.order !== undefined && !Number.isSafeInteger(event.order)) fail('a bad order');
    if (/undefined|\[object |NaN/.test(JSON.stringify(stored))) fail(JSON.stringify(stored));
  }
}

describe('every source kind', () => {
  it('has fixtures, which are detected as its own and leak no credential', () => {
    expect([...Object.keys(FIXTURES), 'auto', 'custom'].sort()).toEqual(
      SOURCE_KINDS.map(({ id }) => id).sort(),
    );
    for (const { kind, body } of SAMPLES) {
      const { format, ...reading } = read(body);
      expect([format.id, reading.outcome]).toEqual([kind, expect.stringMatching(/events|confirmation/)]);
      expect(JSON.stringify(reading)).not.toContain('hunter2');
    }
  });

  it('has set-up steps that hold the address', () => {
    const url = 'https://tocsin.example.com/in/TOKEN';
    for (const kind of SOURCE_KINDS) {
      expect(
        kind
          .setup({ url, token: 'TOKEN' })
          .map(({ snippet }) => snippet?.code)
          .join(),
      ).toContain(url);
    }
  });

  it('reads a body with any one field missing, null or retyped', () => {
    for (const { kind, body } of SAMPLES) {
      for (const path of pathsOf(body))
        for (const odd of ODD_VALUES) checkReading(changed(body, path, odd), kind);
    }
  });

  it('reads a body with several fields changed, and another sender’s body', () => {
    const value = fc.oneof(fc.constantFrom(...ODD_VALUES), fc.jsonValue({ maxDepth: 2 }));
    const edits = fc.array(fc.tuple(fc.nat(), value), { maxLength: 6 });
    const property = fc.property(
      fc.constantFrom(...SAMPLES),
      edits,
      fc.constantFrom(...SOURCE_KINDS),
      (sample, list, other) => {
        const paths = [[], ...pathsOf(sample.body)];
        const body = list.reduce(
          (sofar, [index, odd]) => changed(sofar, paths[index % paths.length]!, odd),
          sample.body,
        );
        for (const kind of ['auto', sample.kind, other.id]) checkReading(body, kind);
      },
    );
    fc.assert(property, { seed: 20270309, numRuns: 1500 });
  });

  it('unwraps JSON sent in a form’s field', () => {
    expect(eventOf({ payload: '{"text":"Hello"}' }).title).toBe('Hello');
    expect(eventOf({ data: JSON.stringify(FIXTURES['uptime-kuma']![0]) }).title).toBe('Shop is down');
  });

  it('does not guess at a body in no known format', () => {
    for (const body of [{ check: 'disk' }, { eventType: 'x', resource: 'y' }, [], 'text', null]) {
      expect(read(body).outcome).toBe('not-understood');
    }
  });
});

describe('the lenient readers', () => {
  it('keep long integers exact, and all else as JSON.parse has it', () => {
    expect(
      parseExactJson(
        '{"a":[9007199254740993,-18446744073709551615,9007199254740991,0.12345678901234567890],"b\\\\":"\\"9007199254740993"}',
      ),
    ).toEqual({
      a: ['9007199254740993', '-18446744073709551615', 9007199254740991, 0.12345678901234568],
      'b\\': '"9007199254740993',
    });
    const property = fc.property(fc.string(), fc.bigInt({ min: 2n ** 53n, max: 2n ** 90n }), (text, id) => {
      const parsed = parseExactJson(`[${JSON.stringify(`${text}${id}`)},${id}]`);
      expect(parsed).toEqual([`${text}${id}`, String(id)]);
    });
    fc.assert(property, { seed: 1 });
    expect(() => parseExactJson('{9007199254740993:1}')).toThrow(SyntaxError);
  });

  it('read times as senders write them', () => {
    const written = [
      '2027-03-09T09:00:00.000000000Z',
      '2027-03-09T10:00:00+0100',
      '2027-03-09 09:00:00',
      '2027.03.09 09:00',
      1804582800,
      '1804582800000',
      '1804582800000000000',
    ];
    expect(new Set(written.map((time) => asTime(time)?.toISOString()))).toEqual(
      new Set(['2027-03-09T09:00:00.000Z']),
    );
    for (const unset of ['0001-01-01T00:00:00Z', 0, '', 'soon 1', '2027-13-40', {}])
      expect(asTime(unset)).toBeUndefined();
  });

  it('complete links, and drop what is not one', () => {
    expect(link('example.com/a')).toBe('https://example.com/a');
    expect(link('grafana:3000/d/1')).toBe('http://grafana:3000/d/1');
    expect(link('d/1', 'https://example.com/grafana')).toBe('https://example.com/grafana/d/1');
    expect(link('https://user:secret@example.com/')).toBe('https://example.com/');
    for (const other of ['/graph', 'javascript:alert(1)', 'https://', 7]) expect(link(other)).toBeUndefined();
  });
});
