import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { narrow, withoutThreshold } from '@/lib/connections/kinds/prometheus/promql';
import { labelMatchers } from '@/lib/connections/kinds/selectors';
import { MINUTE } from '@/lib/platform/clock';
import { startReceiver } from '../support/receiver';
import { GitHubStandIn } from '../support/stand-ins/github';
import { JiraStandIn } from '../support/stand-ins/jira';
import { LokiStandIn } from '../support/stand-ins/loki';
import { PrometheusStandIn } from '../support/stand-ins/prometheus';
import { shareApp, started } from './setting';

const shared = shareApp();
const { post, connect, query, failure, pages, all, openIncident } = shared;
const scope = { service: 'checkout' };
const anyText = fc.oneof(
  fc.string({ unit: 'grapheme' }),
  fc.string({ unit: fc.constantFrom(...'"\\{},|~ a\n`#') }),
);

describe('Prometheus', () => {
  test('series are normalised, paged and linked, in the connection’s own labels', async () => {
    const server = await started(new PrometheusStandIn());
    server.series = ['b', 'a', 'c'].map((pod) => ({
      metric: { __name__: 'errors_total', pod },
      valueAt: () => (pod === 'a' ? 'NaN' : 1.5),
    }));
    await connect(
      'prometheus',
      { url: `${server.url}/`, token: 'a-bearer-token' },
      { scopeLabels: { service: 'job', team: '' } },
    );
    const asked = {
      metric: 'errors_total',
      scope: { ...scope, team: 'payments' },
      lastSeconds: 60,
      stepSeconds: 60,
      limit: 2,
    };
    const [first, second] = await pages('metrics', asked);
    expect([first.data.length, second.data.length]).toEqual([2, 1]);
    expect(first.data[0].points).toEqual([
      { at: '2027-01-15T09:59:00.000Z', value: null },
      { at: '2027-01-15T10:00:00.000Z', value: null },
    ]);
    expect(second.data[0]).toMatchObject({ labels: { pod: 'c' }, points: [{ value: 1.5 }, { value: 1.5 }] });
    expect(new URL(first.data[0].url).searchParams.get('g0.expr')).toBe(
      '{__name__="errors_total",job="checkout"}',
    );
    expect(server.calls[0].headers.authorization).toBe('Bearer a-bearer-token');
    expect((await post('/metrics/names')).data).toMatchObject([{ name: 'errors_total', type: null }]);
    expect(await failure('metrics', { metric: 'up', lastSeconds: 86_400, stepSeconds: 1 })).toMatch(
      /^Prometheus answered 400: exceeded maximum resolution/,
    );
    expect(await failure('metrics', { expression: 'sum(up', scope })).toMatch(/not PromQL/);
  });

  test('an incident gets its rule without the threshold, and each chart for its service', async () => {
    const server = await started(new PrometheusStandIn());
    server.series = ['a', 'b'].map((pod) => ({ metric: { pod }, valueAt: () => 1 }));
    await connect('prometheus', { url: server.url, charts: [{ title: 'Load', expression: 'avg(load)' }] });
    const url = `https://prometheus.example.com/graph?g0.expr=${encodeURIComponent('rate(errors[5m]) > 3')}`;
    const id = await openIncident('Errors', { ...scope, env: 'live', pod: 'a' }, { url });
    const { data } = (await shared.api('GET', `/incidents/${id}/related/metrics`)).json;
    expect(server.expressions.sort()).toEqual([
      'avg(load{service="checkout",environment=~"live|"})',
      'rate(errors[5m])',
    ]);
    expect(data.map(({ name, labels }: any) => `${name}: ${labels.pod}`)).toEqual([
      'rate(errors[5m]) > 3: a',
      'Load: a',
      'Load: b',
    ]);
    expect(data[0].points[0].at).toBe('2027-01-15T09:00:00.000Z');
  });

  test('a scope reaches every selector, and stays text whatever it holds', async () => {
    expect(await narrow('a{x="}"} / on (b) sum by (c) (rate(d[5m])) + {e="f"}', ['s="1"'])).toBe(
      'a{s="1",x="}"} / on (b) sum by (c) (rate(d{s="1"}[5m])) + {s="1",e="f"}',
    );
    expect(await withoutThreshold('0.9 <= bool used / size')).toBe('used / size');
    expect(await withoutThreshold('used > size')).toBe('used > size');
    const property = fc.asyncProperty(anyText, fc.boolean(), async (value, loose) => {
      const [matcher] = labelMatchers([{ part: 'service', name: 's', value, loose }]);
      expect(await narrow(await narrow('up', [matcher]), ['t="2"'])).toBe(`up{t="2",${matcher}}`);
    });
    await fc.assert(property, { seed: 9 });
  });
});

describe('Loki', () => {
  test('paging misses no line and repeats none, also where many share a timestamp', async () => {
    const loki = await started(new LokiStandIn());
    const offsets = [0, 1, 1, 1, 1, 1, 2, 3, 3, 4, 4, 4];
    offsets.forEach((offset, index) =>
      loki.add('2027-01-15T09:30:00Z', `line ${index}`, { ...scope, pod: `${index % 2}` }, offset),
    );
    loki.add('2027-01-15T09:30:00Z', 'of another service', { service: 'search' });
    loki.add('2027-01-15T08:30:00Z', 'too old', scope);
    await connect('loki', loki.config);
    for (const limit of [1, 2, 4, 12]) {
      const indexes = (await all('logs', 'message', { scope, limit })).map((text) => Number(text.slice(5)));
      expect(indexes.toSorted((a, b) => a - b)).toEqual([...offsets.keys()]);
      expect(indexes.map((index) => offsets[index])).toEqual(offsets.toReversed());
    }
  });

  test('text, levels and expressions narrow it, and lines link to Grafana', async () => {
    const loki = await started(new LokiStandIn());
    loki.add('2027-01-15T09:50:00Z', 'Paid "a+b" (late)', { ...scope, level: 'WARN' });
    loki.add('2027-01-15T09:51:00Z', 'Gave up', { ...scope, detected_level: 'fatal', pod: 'a' });
    await connect('loki', { ...loki.config, grafanaUrl: 'https://grafana.example.com' });
    const { data } = await query('logs', { scope, search: '"A+B" (' });
    expect(data).toMatchObject([{ at: '2027-01-15T09:50:00.000Z', level: 'warning' }]);
    expect(data[0].url).toMatch(/^https:\/\/grafana.example.com\/explore\?/);
    expect(await all('logs', 'message', { scope, level: ['critical'] })).toEqual(['Gave up']);
    expect(await all('logs', 'message', { scope, expression: '{pod="a"} |= "up"' })).toEqual(['Gave up']);
    expect(
      await all('logs', 'level', { incidentId: await openIncident('Slow', { ...scope, team: 'payments' }) }),
    ).toEqual(['critical', 'warning']);
    const vague = await query('logs', { incidentId: await openIncident('Vague', { team: 'payments' }) });
    expect(vague).toMatchObject({
      data: [],
      providers: [{ warnings: [expect.stringContaining('no service')] }],
    });
  });

  test('its refusals are explained', async () => {
    const loki = await started(new LokiStandIn());
    const { id } = await connect('loki', { url: loki.url });
    expect(await failure('logs', { scope })).toBe(
      'Loki answered 401: no org id. Give the connection a tenant.',
    );
    await shared.api('PATCH', `/connections/${id}`, { config: { tenant: loki.tenant } });
    expect((await post(`/connections/${id}/test`)).summary).toContain('0 labels');
    expect(await failure('logs')).toMatch(/needs a scope/);
    expect(await failure('logs', { scope, lastSeconds: 40 * 86_400 })).toMatch(
      /400: the query time range exceeds/,
    );
    expect(await failure('logs', { expression: 'rate({a="b"}[1m])' })).toMatch(/must be a log query/);
    loki.failNext('/', { status: 200, body: '<html>Sign in</html>' });
    expect(await failure('logs', { scope })).toMatch(/not one of Loki’s/);
    loki.failNext('/', { status: 302, headers: { location: `${loki.url}/sign-in` } });
    expect(await failure('logs', { scope })).toMatch(/Redirects are not followed/);
    loki.failNext('/', { status: 200, body: 'x'.repeat(5 << 20) });
    expect(await failure('logs', { scope })).toMatch(/over 4 MiB/);
  });
});

describe('GitHub', () => {
  test('issues are filtered and paged, up to the end of what its search gives', async () => {
    const github = await started(new GitHubStandIn());
    for (let count = 0; count < 1001; count++) github.add({ title: `Chore ${count}` });
    github.add({
      title: 'Cards are "refused"',
      labels: ['service:checkout'],
      assignee: { login: 'responder' },
    });
    github.add({ title: 'Old', labels: ['service:checkout'], state: 'closed', state_reason: 'not_planned' });
    await connect('github', {
      ...github.config,
      repository: 'https://github.example.com/acme/operations.git',
    });
    expect((await query('tickets', { scope })).data).toMatchObject([
      { key: 'acme/operations#1003', status: 'closed', state: 'not planned' },
      { assignee: 'responder', url: github.issues[1001].html_url, createdAt: '2027-01-01T16:42:00.000Z' },
    ]);
    expect(await all('tickets', 'title', { scope, status: 'closed' })).toEqual(['Old']);
    expect(await all('tickets', 'title', { search: 'cards are "' })).toEqual(['Cards are "refused"']);
    expect(await all('tickets', 'title', { to: '2027-01-01T00:02:00Z' })).toEqual(['Chore 1', 'Chore 0']);
    const every = await pages('tickets', { limit: 200 });
    expect(new Set(every.flatMap(({ data }) => data.map(({ id }: any) => id))).size).toBe(1000);
    expect(every.at(-1).providers[0].warnings).toEqual([expect.stringContaining('first 1,000')]);

    const headers = { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1800007200' };
    github.failNext('/search', { status: 403, headers, body: { message: 'API rate limit exceeded' } });
    expect(await failure('tickets')).toMatch(/403: API rate limit exceeded.*renewed at 2027-01-15T10:00/);
  });

  test('an incident gets one issue however many ask, with its text as text', async () => {
    const github = await started(new GitHubStandIn());
    await connect('github', { ...github.config, labels: 'incident' }, { name: 'Issues' });
    const id = await openIncident(
      `Down\n${'!'.repeat(400)}`,
      { ...scope, team: 't'.repeat(80) },
      { body: '```\n@everyone' },
    );
    const path = `/incidents/${id}/tickets`;
    github.failNext('/issues', { status: 502, body: '<html>Unicorn</html>' });
    expect((await shared.api('POST', path, {})).json).toMatchObject({
      status: 502,
      detail: expect.stringContaining('may have been created'),
    });

    const answers = await Promise.all(
      [1, 2, 3].map(() => shared.api('POST', path, { description: 'Follow up' })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409]);
    expect(github.issues).toHaveLength(1);
    expect(github.issues[0].body).toMatch(
      new RegExp(`/incidents/${id}\\)\n\n\`{4}text\nFollow up\n[^]*@everyone[^]*\n\`{4}$`),
    );
    expect((await shared.api('GET', path)).json.data).toMatchObject([
      { key: 'acme/operations#1', connectionName: 'Issues' },
    ]);
    expect((await shared.api('GET', `/incidents/${id}`)).json.timeline.at(-1)).toMatchObject({
      type: 'ticket',
    });
    expect(await all('tickets', 'key', { incidentId: id })).toEqual(['acme/operations#1']);

    await connect('github', github.config);
    expect((await shared.api('POST', path, {})).json.detail).toMatch(/^provider: Required/);
  });
});

describe.each(['cloud', 'data-center'] as const)('Jira, %s', (edition) => {
  test('issues are filtered and paged, and bad credentials are not an empty list', async () => {
    const jira = await started(new JiraStandIn(edition));
    for (const summary of ['One', 'Two', 'Three'])
      jira.add({ summary, labels: ['service:checkout'] }, summary === 'Two');
    jira.add({ summary: 'Unrelated' });
    const { id } = await connect('jira', jira.config);
    expect((await post(`/connections/${id}/test`)).summary).toContain('Operations');
    expect(await all('tickets', 'key', { scope, limit: 2 })).toEqual(['OPS-3', 'OPS-2', 'OPS-1']);
    expect((await query('tickets', { status: ['closed'], search: 'tw' })).data).toMatchObject([
      { state: 'Won’t Do', url: `${jira.url}/browse/OPS-2`, createdAt: '2027-01-01T00:02:00.000Z' },
    ]);
    expect(await all('tickets', 'key', { from: '2027-01-01T00:04:00Z' })).toEqual(['OPS-4']);
    const property = fc.asyncProperty(anyText, async (text) => {
      expect((await query('tickets', { scope: { team: `x${text}` }, search: text })).data).toEqual([]);
    });
    await fc.assert(property, { seed: 9, numRuns: 10 });

    jira.failNext('/search', { status: 429, headers: { 'retry-after': '7' } });
    expect(await failure('tickets')).toBe('Jira answered 429: Too Many Requests. Try again in 7 s.');
    await shared.api('PATCH', `/connections/${id}`, { config: { token: 'another-token' } });
    expect(await failure('tickets')).toMatch(/did not accept the connection’s credentials/);
  });

  test('a ticket is made, without labels where the project takes none', async () => {
    const jira = await started(new JiraStandIn(edition));
    const { id } = await connect('jira', jira.config);
    const create = async (title: string) =>
      shared.api(
        'POST',
        `/incidents/${await openIncident(title, { service: 'web shop' }, { body: '{noformat}[~admin]' })}/tickets`,
        {},
      );
    expect((await create('First')).json).toMatchObject({ key: 'OPS-1', url: `${jira.url}/browse/OPS-1` });
    jira.hasLabels = false;
    await create('Second');
    expect(jira.issues.map(({ fields }) => fields.labels)).toEqual([['service:web-shop'], []]);
    const { description } = jira.issues[0].fields;
    if (edition === 'cloud') expect(description.content[1].type).toBe('codeBlock');
    else expect(description.split('{noformat}')).toHaveLength(3);
    await shared.api('PATCH', `/connections/${id}`, { config: { issueType: 'Epic' } });
    expect((await create('Third')).json.detail).toMatch(/issuetype: Specify a valid issue type\.$/);
    expect((await shared.api('POST', `/connections/${id}/test`)).json.error).toMatch(
      /no issue type “Epic”. It has Task/,
    );
  });
});

describe('several providers', () => {
  test('a slow or dead one is reported beside those that answer, and later pages keep their window', async () => {
    const [loki, slow, dead] = [
      await started(new LokiStandIn()),
      await startReceiver(),
      await startReceiver(),
    ];
    slow.reply = () => new Promise(() => undefined);
    await dead.down();
    for (const minute of ['01', '30']) loki.add(`2027-01-15T09:${minute}:00Z`, minute, scope);
    await connect('loki', loki.config, { name: 'Alive' });
    await connect('loki', { url: dead.url }, { name: 'Dead' });
    await connect('loki', { url: slow.url }, { name: 'Slow', timeoutSeconds: 1 });
    await connect('loki', { url: slow.url }, { name: 'Off', enabled: false });

    const { providers, nextCursor: cursor } = await query('logs', { scope, limit: 1 });
    expect(providers).toMatchObject([
      { name: 'Alive', count: 1, error: null },
      { name: 'Dead', error: expect.stringMatching(/refused/i) },
      { name: 'Slow', error: expect.stringContaining('1 s') },
    ]);
    shared.app.clock.advance(10 * MINUTE);
    expect(await query('logs', { limit: 1, cursor, scope })).toMatchObject({
      data: [{ message: '01' }],
      providers: [{ name: 'Alive' }],
    });
    expect((await query('logs', { scope, provider: ' ALIVE ' })).providers).toHaveLength(1);
    for (const [field, more] of Object.entries({
      cursor: { cursor },
      provider: { provider: 'Off' },
      from: { from: '2030-01-01T00:00:00Z' },
    }))
      expect((await shared.api('POST', '/logs/query', { scope, ...more })).json).toMatchObject({
        status: 422,
        errors: [{ field }],
      });
  });

  test('a capability with no provider answers 501 and is named', async () => {
    for (const capability of ['logs', 'metrics', 'tickets']) {
      const { status, json } = await shared.api(
        'POST',
        `/${capability}/query`,
        capability === 'metrics' ? { metric: 'up' } : {},
      );
      expect([status, json.detail]).toEqual([501, expect.stringContaining(`provides ${capability}`)]);
    }
  });
});

describe('settings', () => {
  test('a secret is masked, kept through a change, and never taken to another host', async () => {
    const [github, other] = [await started(new GitHubStandIn()), await started(new GitHubStandIn())];
    const made = await connect(' GitHub ', github.config);
    expect(made).toMatchObject({
      capabilities: ['tickets'],
      config: { token: expect.stringContaining('••••') },
    });
    const patch = (body: object) => shared.api('PATCH', `/connections/${made.id}`, body);
    expect((await patch({ name: 'Renamed', config: { ...made.config, labels: ['a'] } })).status).toBe(200);
    expect((await post(`/connections/${made.id}/test`)).success).toBe(true);
    expect((await patch({ config: { url: other.url } })).json.detail).toMatch(
      /^config.token: Enter this again/,
    );
    const draft = { kind: 'github', connectionId: made.id, config: { ...made.config, url: other.url } };
    expect((await shared.api('POST', '/connections/test', draft)).status).toBe(422);
    expect(other.calls).toEqual([]);
    expect((await patch({ kind: 'jira' })).json.detail).toMatch(/kind cannot change/);
  });

  test('bad settings name their field', async () => {
    const url = 'http://127.0.0.1:1';
    const cases = {
      kind: { kind: 'splunk' },
      name: { name: 'tocsin' },
      'config.url': { config: { url: 'http://me:secret@127.0.0.1:1' } },
      'scopeLabels.team': { scopeLabels: { team: 'a-b' } },
      'config.plugin': { kind: 'plugin', config: { plugin: '/bin/true', capabilities: ['logs'] } },
    };
    for (const [field, body] of Object.entries(cases)) {
      const { json } = await shared.api('POST', '/connections', {
        name: 'New',
        kind: 'loki',
        config: { url },
        ...body,
      });
      expect(json).toMatchObject({ status: 422, errors: [{ field }] });
    }
  });

  test('the config file holds them, with a variable for each secret', async () => {
    const loki = await started(new LokiStandIn());
    await connect('loki', { ...loki.config, username: 'reader', password: 'the password' }, { name: 'Logs' });
    const { file, variables } = (await shared.api('GET', '/config')).json;
    expect([variables.length, file.includes('the password')]).toEqual([1, false]);
    const apply = async (text: string) =>
      (await post('/config/apply', { file: text, variables: { [variables[0]]: 'the password' } })).changes;
    expect(await apply(file)).toEqual([]);
    expect(await apply(file.replace(/ +tenant: .*\n/, ''))).toHaveLength(1);
    expect(await failure('logs', { scope })).toMatch(/no org id/);
    expect(loki.calls[0].headers.authorization).toBe(`Basic ${btoa('reader:the password')}`);
  });
});
