import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import committed from '@/app/api/openapi.json';
import { curlFor } from '@/components/api-reference/curl';
import { entriesOf } from '@/components/api-reference/entries';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { formFields } from '@/lib/channels/kinds/form';
import { buildDocument } from '@/scripts/openapi/document';
import { KEYLESS_OPERATIONS } from '@/scripts/openapi/keyless-operations';
import { apiAs } from '../support/api';
import { findOperations, ROUTES, sendToRoute } from '../support/routes';
import { createTestApp } from '../support/test-app';

const document = committed as any;
const entries = entriesOf(document);

test('the committed document is what the code makes', async () => {
  const routes = ROUTES.map(({ path, load }) => [path, load]);
  const made = JSON.parse(JSON.stringify(await buildDocument(Object.fromEntries(routes))));
  expect(committed, 'Run `npm run openapi` and commit the result').toEqual(made);
});

test('it is valid OpenAPI 3.1, with every reference resolved and every operation named once', async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  expect(() => validator.resolveRefs()).not.toThrow();
  expect(new Set(entries.map(({ operationId }) => operationId)).size).toBe(entries.length);
});

test('every example is a body that its route takes', async () => {
  const refused = [];
  for (const { name, method, path, operation } of await findOperations()) {
    if (!operation.body || method === 'PATCH') continue;
    const { requestBody } =
      document.paths[`/api/v1${path.replace(/\[(\w+)\]/g, '{$1}')}`][method.toLowerCase()];
    const { error } = operation.body.safeParse(requestBody.content['application/json'].example);
    if (error) refused.push(`${name}: ${error.issues[0].path.join('.')} ${error.issues[0].message}`);
  }
  expect(refused, 'Give these schemas an example, with .meta({ examples })').toEqual([]);
});

test('the routes that take no API key answer their examples as documented', async () => {
  const app = await createTestApp();
  await app.settle();
  const api = await apiAs(app.admin);
  const { token } = (await api('POST', '/sources', { name: 'Any' })).json;
  const monitor = (await api('POST', '/monitors', { name: 'Any', kind: 'heartbeat' })).json;
  const params: Record<string, string> = { identifier: 'disk', ending: 'fail' };
  const operations = Object.entries(KEYLESS_OPERATIONS).filter(([name]) => !name.includes('/feeds/'));
  for (const [name, { status = 200, answer }] of operations) {
    const [method, path] = name.split(' ');
    params.token = path.includes('/heartbeat/') ? monitor.token : token;
    const example =
      document.paths[path][method.toLowerCase()].requestBody?.content['application/json'].example;
    const body = JSON.stringify(name === 'POST /v2/alerts' ? { ...example, alias: 'disk' } : example);
    const target =
      path.replace(/\{(\w+)\}/g, (_, param) => params[param]) +
      (path.includes('{identifier}') ? '?identifierType=alias' : '');
    const response = await sendToRoute(target, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: body?.replace('SOURCE_TOKEN', token),
    });
    expect(response.status, name).toBe(status);
    if (typeof answer !== 'object') continue;
    const json = await response.json();
    expect(answer.safeParse(json).error?.issues, name).toBeUndefined();
    if (name === 'POST /v2/alerts') params.requestId = json.requestId;
  }
});

test('each channel kind’s settings are documented as its form shows them', () => {
  for (const { id, settings } of CHANNEL_KINDS) {
    const schema: any = Object.values(document.components.schemas).find(({ title }: any) => title === id);
    const fields = formFields(settings);
    const needed = fields.filter(({ required, showWhen }) => required && !showWhen);
    expect(Object.keys(schema.properties), id).toEqual(fields.map(({ name }) => name));
    expect(schema.required ?? [], id).toEqual(needed.map(({ name }) => name));
  }
});

test('a curl example has the address, the key and the body', () => {
  const snooze = entries.find(({ path }) => path === '/api/v1/incidents/{id}/snooze')!;
  expect(curlFor(snooze, 'https://example.com/ops').split(' \\\n  ')).toEqual([
    "curl -X POST 'https://example.com/ops/api/v1/incidents/ID/snooze'",
    '-H "Authorization: Bearer $TOCSIN_API_KEY"',
    "-H 'Content-Type: application/json'",
    `-d '{\n    "seconds": 300\n  }'`,
  ]);
});
