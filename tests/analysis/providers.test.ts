import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { PROVIDER_RATE } from '@/lib/analysis/analyse';
import { PROVIDER_KIND_IDS, type ProviderKindId } from '@/lib/analysis/providers/kinds';
import { take } from '@/lib/platform/limits/counters';
import { configOf } from '../config-file/workspace';
import { apiAs } from '../support/api';
import { startReceiver } from '../support/receiver';
import { LanguageModelStandIn, USAGE } from '../support/stand-ins/language-models';
import { createTestApp, type TestApp } from '../support/test-app';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

/** A workspace with an active provider and an incident. */
async function setUp(kind: ProviderKindId = 'openai', event: object = {}) {
  const service = await new LanguageModelStandIn(kind).start();
  onTestFinished(() => service.close());
  const admin = await app.otherWorkspace();
  const api = await apiAs(admin);
  const config = { model: service.model, apiKey: service.key || undefined, baseUrl: `${service.url}/v1` };
  const { json: provider } = await api('POST', '/analysis-providers', {
    name: kind,
    kind,
    active: true,
    config,
  });
  const labels = { runbook: 'https://wiki.example.com/disk' };
  const sent = await api('POST', '/events', { title: 'Disk full', status: 'firing', labels, ...event });
  const path = `/incidents/${sent.json.events[0].incidentId}/analysis`;
  const change = (patch: object) => api('PATCH', `/analysis-providers/${provider.id}`, patch);
  return { service, admin, api, provider, path, change, analyse: async () => (await api('POST', path)).json };
}

const titlesOf = ({ recommendations }: any) => recommendations.map(({ title }: any) => title);

describe.each(PROVIDER_KIND_IDS)('%s', (kind) => {
  test('answers in its own format, and each of its refusals leaves the local advice', async () => {
    const { service, analyse, change } = await setUp(kind);
    const answered = await analyse();
    expect(answered).toMatchObject({
      provider: kind,
      summary: 'The disk filled up.',
      fallbackReason: null,
      inputTokens: USAGE.input,
      outputTokens: USAGE.output,
    });
    expect(titlesOf(answered)).toEqual(['Rotate the logs', 'Follow the runbook']);
    expect(service.calls[0]!.body).toContain('Disk full');

    async function expectFallback(reason: RegExp) {
      const analysis = await analyse();
      expect(analysis).toMatchObject({ provider: 'local', fallbackReason: expect.stringMatching(reason) });
      expect(titlesOf(analysis)).toEqual(['Follow the runbook']);
      return analysis;
    }
    Object.assign(service, { says: '{"summary": "The di', isCutOff: true });
    expect((await expectFallback(/cut off/)).inputTokens).toBe(USAGE.input);
    service.isOverLimit = true;
    await expectFallback(/429 \(Rate limit reached\).*rate limit/);
    await change({ config: { model: 'retired' } });
    await expectFallback(/404 \(No such model\).*model’s name/);
    expect(service.calls).toHaveLength(4);
    if (!service.key) return;
    await change({ config: { apiKey: 'a-key-that-was-revoked' } });
    expect((await expectFallback(/Incorrect API key/)).fallbackReason).not.toContain('revoked');
  });
});

describe('a reply', () => {
  test('may be fenced or follow thinking, and is only ever text', async () => {
    const { service, analyse } = await setUp();
    const links = [{ label: 'Sign in', url: 'https://evil.example.com' }];
    const recommendations = [{ title: '<!channel>\n[a](b)\0', basis: 'runbook', links }];
    service.says = `<think>{maybe}</think>\n\`\`\`json\n${JSON.stringify({ summary: 'Full', recommendations })}\n\`\`\``;
    expect((await analyse()).recommendations[0]).toEqual({
      basis: 'model',
      title: expect.stringMatching(/^<!channel> \[a]\(b\)/),
      detail: '',
      links: [],
    });
  });

  test.each(['I cannot help with that.', '{"summary": "", "recommendations": []}', '[]', ''])(
    'such as %j is not used',
    async (says) => {
      const { service, analyse } = await setUp();
      service.says = says;
      expect(await analyse()).toMatchObject({
        provider: 'local',
        fallbackReason: expect.stringMatching(/JSON/),
      });
    },
  );

  test('from something that is no provider, or from nothing, is explained', async () => {
    const { analyse, change } = await setUp('ollama');
    const receiver = await startReceiver();
    await change({ config: { baseUrl: receiver.url } });
    expect((await analyse()).fallbackReason).toMatch(/not in the format of Ollama.*base URL/);
    await receiver.down();
    expect((await analyse()).fallbackReason).toMatch(/refused/i);
    const guarded = await startReceiver('127.0.0.2');
    await change({ config: { baseUrl: guarded.url } });
    expect((await analyse()).fallbackReason).toContain('TOCSIN_ALLOW_PRIVATE_NETWORKS');
    expect(guarded.hits).toEqual([]);
  });
});

describe('what is sent', () => {
  test('holds no secret of the alert', async () => {
    const { service, analyse } = await setUp('openai', {
      body: 'connect to postgres://app:hunter2hunter2@db/orders failed; password: swordfish',
      labels: { api_token: 'label-secret' },
      fields: [{ label: 'API key', value: 'field-secret' }],
    });
    await analyse();
    expect(service.calls[0]!.body).toContain('db/orders failed');
    expect(service.calls[0]!.body).not.toMatch(/hunter2|swordfish|label-secret|field-secret/);
  });

  test('never takes a key from the server’s environment', async () => {
    vi.stubEnv('OPENAI_API_KEY', 'the-servers-own');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { service, analyse } = await setUp('ollama');
    await analyse();
    expect(JSON.stringify(service.calls[0]!.headers)).not.toContain('servers-own');
  });

  test('is nothing for reading an analysis, nor past the hourly limit', async () => {
    const { service, admin, api, path, analyse } = await setUp();
    expect((await api('GET', path)).json).toMatchObject({ id: null, provider: 'local' });
    await take(admin, PROVIDER_RATE, admin.actor.workspaceId, PROVIDER_RATE.limit);
    const stored = await analyse();
    expect(stored.fallbackReason).toMatch(/120 times an hour/);
    expect((await api('GET', path)).json).toEqual(stored);
    expect((await api('GET', '/analyses')).json.data).toEqual([stored]);
    expect(service.calls).toEqual([]);
  });
});

describe('settings', () => {
  test('one provider is active at a time', async () => {
    const { api, provider } = await setUp();
    const config = { model: 'm', baseUrl: provider.config.baseUrl };
    await api('POST', '/analysis-providers', { name: 'Second', kind: 'ollama', active: true, config });
    const { data } = (await api('GET', '/analysis-providers')).json;
    expect(data.filter(({ active }: any) => active).map(({ name }: any) => name)).toEqual(['Second']);
  });

  test('a stored key is masked, serves a test, and does not follow the address elsewhere', async () => {
    const { service, api, provider, change } = await setUp();
    const { id: providerId, kind, config } = provider;
    expect(config.apiKey).not.toContain(service.key);
    const tried = await api('POST', '/analysis-providers/test', { providerId, kind, config });
    expect(tried.json).toMatchObject({ success: true, summary: 'The disk filled up.' });

    const { url: baseUrl, hits } = await startReceiver();
    const moved = { providerId, kind, config: { ...config, baseUrl } };
    for (const refused of [
      await change({ config: { baseUrl } }),
      await api('POST', '/analysis-providers/test', moved),
    ])
      expect([refused.status, refused.json.detail]).toEqual([422, expect.stringContaining('config.apiKey')]);
    expect(hits).toEqual([]);

    const failing = { kind, config: { ...config, baseUrl, apiKey: 'another-key' } };
    expect(await api('POST', '/analysis-providers/test', failing)).toMatchObject({
      status: 502,
      json: { success: false },
    });
    const keyless = await change({ kind: 'ollama', config: { apiKey: null } });
    expect(keyless.json.config).toEqual({ model: config.model, baseUrl: config.baseUrl });
  });

  test('the config file takes one active provider, and its export changes nothing', async () => {
    const { admin, service } = await setUp();
    const { apply, exported } = configOf(admin);
    const file = await exported();
    expect(file).not.toContain(service.key);
    expect((await apply(file)).changes).toEqual([]);
    const item = (name: string) =>
      `  - {name: ${name}, kind: ollama, active: true, config: {model: m, baseUrl: "${service.url}"}}\n`;
    await expect(apply(`version: 1\nanalysisProviders:\n${item('A')}${item('B')}`)).rejects.toThrow(
      /Only one analysis provider can be active/,
    );
  });
});
