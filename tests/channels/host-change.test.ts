import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { formFields } from '@/lib/channels/kinds/form';
import type { FormField } from '@/lib/channels/kinds/form-schema';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { changeStoredVault } from '@/lib/channels/kind-context';
import { createChannel, updateChannel } from '@/lib/channels/manage';
import { openChannel } from '@/lib/channels/open';
import { testDraft } from '@/lib/dispatch/send-test';
import type { KindFixture } from '../kinds/fixture';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

const FIXTURES = import.meta.glob<KindFixture>('../kinds/fixtures/*.ts', { eager: true, import: 'default' });

let app: TestApp;
// No provider's address is reached, even if the rule were broken: the app resolves no name.
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

/** Every setting, other than a URL, that decides where a secret goes, with another value for it. */
const ELSEWHERE: Record<string, Record<string, unknown>> = {
  email: {
    host: 'localhost',
    port: 1,
    security: 'none',
    caCertificate: '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----',
  },
  ses: { region: 'ap-south-1' },
  pagerduty: { region: 'eu' },
  'teams-graph': { tenant: 'other.example.com' },
};

const refusedFields = (attempt: Promise<unknown>) =>
  attempt.then(
    () => [],
    (error) =>
      error.fieldErrors.map(({ field, message }: any) =>
        /^Enter this again/.test(message) ? field : message,
      ),
  );

const namesOf = (fields: FormField[]) => fields.map(({ name }) => name);

test.each(CHANNEL_KINDS)(
  '$id: a new host needs the secrets again, saved or only tried',
  async ({ id: kind, settings }) => {
    const fields = formFields(settings);
    const urls = fields.filter(({ type }) => type === 'url');
    const deciding = [...namesOf(urls), ...Object.keys(ELSEWHERE[kind] ?? {})];
    expect(namesOf(fields.filter(({ decidesHost }) => decidesHost))).toEqual(deciding);
    expect(deciding).toEqual(
      expect.arrayContaining(
        namesOf(fields).filter((name) => /url|host|port$|server|region|tenant|endpoint/i.test(name)),
      ),
    );

    const service = await FIXTURES[`../kinds/fixtures/${kind}.ts`].start();
    onTestFinished(() => service.close());
    const { config } = service;
    for (const name of deciding) {
      const { id, config: masked } = await createChannel(app.admin, {
        name: `${kind} ${name}`,
        kind,
        config,
      });
      const moved = {
        [name]: ELSEWHERE[kind]?.[name] ?? String(config[name]).replace('127.0.0.1', 'localhost'),
      };
      const others = fields.filter(
        (field) => field.name !== name && config[field.name] && (field.secret || field.fields),
      );
      const expected = others.map((field) => expect.stringMatching(`^config.${field.name}`));

      for (const given of [moved, { ...masked, ...moved }]) {
        if (expected.length === 0) break;
        expect(await refusedFields(updateChannel(app.admin, id, { config: given }))).toEqual(expected);
        expect(await refusedFields(testDraft(app.admin, { channelId: id, config: given }))).toEqual(expected);
      }
      await updateChannel(app.admin, id, { config: { ...config, ...moved } });
      expect((await openChannel(app.runtime, id))?.config).toMatchObject(moved);
    }
    expect(service.accepted()).toBe(0);
  },
);

test('a webhook’s headers stay with its host, whatever its path', async () => {
  const [home, other] = [await startReceiver(), await startReceiver()];
  const config = { url: home.url, headers: { Authorization: 'Bearer hidden' } };
  const { id, config: masked } = await createChannel(app.admin, { name: 'Hook', config });
  // A map of headers that looks like one row.
  const asMap = { url: other.url, headers: { value: (masked.headers as any[])[0].value } };
  await testDraft(app.admin, { channelId: id, config: asMap }).catch(() => undefined);
  expect(other.hits.map(({ headers }) => headers.value)).toEqual([]);
  expect(await refusedFields(testDraft(app.admin, { channelId: id, config: { url: other.url } }))).toEqual([
    'config.headers.0.value',
  ]);
  expect(await refusedFields(updateChannel(app.admin, id, { config: { url: `${home.url}/moved` } }))).toEqual(
    [],
  );
  expect(
    await refusedFields(updateChannel(app.admin, id, { config: { ...config, url: other.url } })),
  ).toEqual([]);
});

test('backup accounts may be reordered, but not swap passwords or lend one to a new server', async () => {
  const account = (name: string) => ({
    host: `${name}.example.com`,
    username: name,
    password: `hidden-${name}`,
  });
  const given = {
    ...account('main'),
    from: 'alerts@example.com',
    backupAccounts: [account('a'), account('b')],
  };
  const { id, config } = await createChannel(app.admin, { name: 'Mail', kind: 'email', config: given });
  const [a, b] = config.backupAccounts as any[];
  const save = (...backupAccounts: object[]) =>
    refusedFields(updateChannel(app.admin, id, { config: { backupAccounts } }));
  expect(await save({ ...a, password: b.password })).toEqual(['config.backupAccounts.0.password']);
  expect(await save(a, { ...b, host: 'c.example.com' })).toEqual(['config.backupAccounts.1.password']);
  expect(await save(b, a)).toEqual([]);
});

test('OAuth tokens are dropped with the host, and kept through any other edit', async () => {
  const config = {
    tenant: 'one.example.com',
    clientId: '11111111-2222-3333-4444-555555555555',
    clientSecret: 'hidden',
  };
  const { id } = await createChannel(app.admin, { name: 'Teams', kind: 'teams-graph', config });
  const userTokens = { refreshToken: 'hidden-refresh' };
  await changeStoredVault(app.runtime, id, () => ({ userTokens }));
  await updateChannel(app.admin, id, { config: { editCards: false } });
  expect((await openChannel(app.runtime, id))?.vault).toEqual({ userTokens });
  await updateChannel(app.admin, id, { config: { ...config, tenant: 'two.example.com' } });
  expect((await openChannel(app.runtime, id))?.vault).toEqual({});
});
