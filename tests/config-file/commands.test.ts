import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import Ajv from 'ajv';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { GET as getSchema } from '@/app/api/config-schema.json/route';
import { addApply } from '@/bin/commands/apply';
import { addExport } from '@/bin/commands/export';
import { createApiKey } from '@/lib/access/api-keys';
import { runCommand } from '../cli/run-command';
import { callApi } from '../support/api';
import { createTestApp, type TestApp } from '../support/test-app';
import { EVERYTHING, secretsForEverything } from './workspace';

let app: TestApp;
let server: ReturnType<typeof serve>;
let env: Record<string, string>;
let first: Awaited<ReturnType<typeof apply>>;
const bodies: string[] = [];

const apply = (stdin: string | Uint8Array, ...flags: string[]) =>
  runCommand(addApply, ['apply', '-', ...flags], { env, stdin });

beforeAll(async () => {
  app = await createTestApp({ keep: true });
  async function fetch(request: Request) {
    const body = request.method === 'POST' ? await request.text() : undefined;
    bodies.push(body ?? '');
    const route = new URL(request.url).pathname.replace('/api/v1', '');
    const { status, json } = await callApi(request.method, route, body, Object.fromEntries(request.headers));
    return Response.json(json, { status });
  }
  server = serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  env = {
    ...secretsForEverything(),
    UNRELATED: 'stays-on-this-machine',
    TOCSIN_URL: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    TOCSIN_API_KEY: (await createApiKey(app.admin, { name: 'CI', role: 'admin' })).key,
  };
  first = await apply(`${EVERYTHING}# \${UNRELATED}\n`);
});
afterAll(async () => {
  server.close();
  await app.close();
});

test('apply fills placeholders from its own environment, and prints a diff without them', () => {
  expect(first).toMatchObject({ code: 0, err: '' });
  expect(first.out).toContain('+ team “Platform”\n    recipients: [Duty phone, Café desk]\n');
  expect(first.out).toContain('    name: Default → Zürich operations\n');
  expect(first.out).toMatch(/Created 18, updated 2 and deleted 0/);
  expect(first.out).not.toContain('hidden');
  expect(bodies[0]).not.toContain('stays-on-this-machine');
});

test('problems are printed as a compiler would, with exit code 2', async () => {
  expect(await apply('version: 1\nteams:\n  - nme: A\n')).toMatchObject({
    code: 2,
    err: expect.stringMatching(
      /^stdin:3:5: teams.0.nme: Unknown key “nme”. Did you mean “name”\?\n1 problem/,
    ),
  });
});

const RESAVED = {
  'a byte-order mark and CRLF': `\uFEFF${EVERYTHING.replaceAll('\n', '\r\n')}`,
  'UTF-16': Buffer.from(`\uFEFF${EVERYTHING}`, 'utf16le'),
  'Windows-1252': Buffer.from(EVERYTHING, 'latin1'),
  'nothing quoted that need not be': EVERYTHING.replace(/'([^'{]+)'/g, '$1').replaceAll('false', 'No'),
  'other cases and stray spaces': EVERYTHING.replace(
    /(kind|type|unit): (\w+)/g,
    (_, key, word) => `${key}:  ${word.toUpperCase()} `,
  ).replace('name: Primary\n        wait', 'name: " primary"\n        wait'),
  'anchors and merges': EVERYTHING.replace(
    'version: 1',
    '---\nversion: 1\nx-zone: &zone\n  timeZone: Europe/Zurich',
  ).replaceAll('    timeZone: Europe/Zurich', '    <<: *zone'),
  'a time as other tools write it': EVERYTHING.replace('01T00:00:00Z', '01 01:00:00+0100'),
  JSON: JSON.stringify(parse(EVERYTHING), null, '\t'),
};

test.each(Object.entries(RESAVED))('saved with %s, the file is the same', async (_, file) => {
  expect((await apply(file, '--prune', '--json')).json).toMatchObject({ changes: [], unchangedCount: 20 });
});

test('the schema, served or printed, takes an export and refuses mistakes', async () => {
  const schema = await getSchema().json();
  expect(JSON.parse((await runCommand(addExport, ['export', '--schema'])).out)).toEqual(schema);
  const isValid = new Ajv({ strict: false, validateFormats: false }).compile(schema);
  const { out } = await runCommand(addExport, ['export'], { env });
  for (const file of [out, EVERYTHING]) expect(isValid(parse(file)) || isValid.errors).toBe(true);
  for (const [right, wrong] of [
    ['username', 'user'],
    ['2525', 'many'],
    ['fallbackChannel', 'fallbackChannelId'],
  ])
    expect(isValid(parse(EVERYTHING.replace(right, wrong))), wrong).toBe(false);
});
