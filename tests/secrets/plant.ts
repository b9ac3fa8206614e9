import { startMailServer } from '../support/mail-server';
import { EchoStandIn } from '../support/stand-ins/echo';
import { Markers } from './markers';
import { plantChannels } from './plant-channels';
import { plantConnections } from './plant-connections';

/** Sends a request to a path below Tocsin's address. */
export type Send = (path: string, init: RequestInit & { method: string }) => Promise<Response>;
export type Garden = ReturnType<Awaited<ReturnType<typeof startServices>>['gardenAt']>;

/** Servers that quote secrets back, and the settings of a Tocsin that reaches no others. */
export async function startServices() {
  const markers = new Markers();
  const echo = await new EchoStandIn().start();
  const mail: any = await startMailServer({ login: { username: 'tocsin', password: 'another' } });
  const leaks: string[] = [];
  const search = (where: string, text: string) => void leaks.push(...markers.foundIn(where, text));
  const env = {
    ...echo.baseUrls(),
    TOCSIN_SECRET_KEY: markers.make('the secret key'),
    TOCSIN_BOOTSTRAP_API_KEY: markers.make('the bootstrap key'),
    TOCSIN_SMTP_URL: `smtp://tocsin:${markers.make('the SMTP password')}@127.0.0.1:${mail.account.port}?from=t@example.com&security=none`,
  };

  function gardenAt(send: Send) {
    /** Every answer is searched. A secret that is shown once is added to the markers only afterwards. */
    async function request(method: string, path: string, body?: unknown, headers = {}) {
      const response = await send(path, {
        method,
        headers,
        body: body === undefined ? undefined : JSON.stringify(body),
      });
      const text = await response.text();
      search(`the answer to ${method} ${path}`, text + JSON.stringify([...response.headers]));
      const isJson = /\bjson\b/.test(response.headers.get('content-type') ?? '');
      return { status: response.status, text, json: isJson ? JSON.parse(text) : undefined };
    }
    const api = (method: string, route: string, body?: unknown, key = env.TOCSIN_BOOTSTRAP_API_KEY) =>
      request(method, `/api/v1${route}`, body, { authorization: `Bearer ${key}` });
    async function must(method: string, route: string, body: unknown = {}) {
      const { status, json } = await api(method, route, body);
      if (status >= 300) throw new Error(`${method} ${route} answered ${status}: ${json.detail}`);
      return json;
    }
    return { markers, echo, mail, request, api, must };
  }
  return { env, markers, leaks, search, gardenAt, close: () => Promise.all([echo.close(), mail.close()]) };
}

/** Sends through the channel to a service that refuses, and quotes the channel's secrets. */
export async function failToSend(
  { api, echo, mail }: Garden,
  { id, secrets }: { id: string; secrets: string[] },
) {
  const said = secrets.filter((secret) => !secret.includes('\\n')).join(' ');
  const results = [];
  for (const status of [400, 401]) {
    Object.assign(echo, { status, alsoSays: said });
    mail.refuse.AUTH = `535 Refused ${said} ${btoa(`\0tocsin\0${said}`)}`;
    results.push((await api('POST', `/channels/${id}/test`)).json);
  }
  Object.assign(echo, { status: 500, alsoSays: '' });
  delete mail.refuse.AUTH;
  return results;
}

async function plantSources({ request, must, markers }: Garden) {
  const secret = markers.make('a source’s secret');
  const { id, token: first } = await must('POST', '/sources', { name: 'Guarded', verification: { secret } });
  markers.add('a source’s previous token', first);
  const token = markers.add('a source’s token', (await must('POST', `/sources/${id}/rotate-token`)).token);
  const payload = { summary: 'Disk full', source: 'db-1', severity: 'critical' };
  const requests: [string, object][] = [
    [`/api/intake/${token}`, { title: 'Understood' }],
    [
      `/api/intake/${first}?secret=${secret}`,
      { sentTo: `https://example.com/api/intake/${first}`, shared: secret },
    ],
    ['/v2/enqueue', { routing_key: token, event_action: 'trigger', payload }],
    ['/v2/enqueue', { routing_key: token, event_action: 'unheard of' }],
    [`/v2/alerts?apiKey=${token}`, { message: 'Disk full' }],
    ['/api/v2/alerts', [{ labels: { alertname: 'DiskFull' } }]],
  ];
  for (const [path, body] of requests) {
    const authorization = `GenieKey ${path.includes(first) ? first : token}`;
    await request('POST', path, body, { 'x-tocsin-secret': secret, authorization, 'x-original-uri': path });
  }
  await request('POST', `/api/intake/${token}`, { title: 'Refused', secret }, { 'x-other': secret });
}

async function plantMonitors({ api, must, request, markers, echo }: Garden) {
  const headers = { 'x-api-key': markers.make('a monitor’s header') };
  const config = { url: echo.url, headers };
  const site = await must('POST', '/monitors', { name: 'Site', kind: 'http', config });
  await api('POST', '/monitors/test', { monitorId: site.id });
  const job = await must('POST', '/monitors', { name: 'Job', kind: 'heartbeat' });
  const first = markers.add('a monitor’s previous token', job.token);
  const { token } = await must('POST', `/monitors/${job.id}/rotate-token`);
  markers.add('a monitor’s token', token);
  await request('GET', `/api/heartbeat/${first}`);
  await request('POST', `/api/heartbeat/${token}/fail`, `curl /api/heartbeat/${token}`);
}

async function plantWorkflows({ must, markers, echo }: Garden) {
  const secrets = { TOKEN: markers.make('a workflow’s secret') };
  const config = {
    method: 'POST',
    url: `${echo.url}?key={{ secrets.TOKEN }}`,
    headers: { authorization: 'Bearer {{ secrets.TOKEN }}' },
    body: '{{ secrets | json }}',
  };
  const steps = [
    { id: 'call', type: 'http', config, required: false },
    { id: 'wait', type: 'manual', dependsOn: ['call'], config: { instructions: '{{ steps.call | json }}' } },
  ];
  const { id } = await must('POST', '/workflows', { name: 'Call', secrets, steps });
  await must('POST', `/workflows/${id}/runs`, {});
}

async function plantPeople({ api, must, markers, echo }: Garden) {
  const tokenIn = (url: string) => new URL(url).searchParams.get('token')!;
  const { id, key } = await must('POST', '/api-keys', { name: 'Revoked', role: 'viewer' });
  markers.add('an API key', key);
  await must('POST', `/api-keys/${id}/revoke`);
  await api('GET', '/channels', undefined, key);
  await api('GET', '/channels', undefined, markers.make('an unknown API key'));

  const invited = await must('POST', '/invitations', { email: 'invited@example.com', role: 'viewer' });
  const invitationToken = markers.add('an invitation’s token', tokenIn(invited.url));
  const [person] = (await api('GET', '/people')).json.data;
  const reset = await must('POST', `/people/${person.id}/password-reset`);
  const resetToken = markers.add('a reset token', tokenIn(reset.url));
  const clientSecret = markers.make('the OIDC client secret');
  await must('PATCH', '/single-sign-on', { issuer: echo.url, clientId: 'tocsin', clientSecret });
  return { invitationToken, resetToken };
}

async function plantOnCall({ must, request, markers }: Garden) {
  const contactMethods = [{ kind: 'ntfy', address: markers.make('an ntfy topic') }];
  const recipient = await must('POST', '/recipients', { name: 'On call', contactMethods });
  const layers = [{ recipientIds: [recipient.id], start: '2020-01-01', unit: 'week' }];
  const schedule = await must('POST', '/schedules', { name: 'Rota', timeZone: 'UTC', layers });
  const { pathname } = new URL((await must('POST', `/schedules/${schedule.id}/feed`)).url);
  markers.add('a feed’s token', pathname.split('/').at(-2)!);
  await request('GET', pathname);
  const steps = [{ targets: [{ type: 'schedule', id: schedule.id }], waitSeconds: 3600 }];
  await must('POST', '/escalation-policies', { name: 'Everything', steps });
  await must('POST', '/silences', {
    name: 'Rare',
    filter: { types: ['rare'] },
    endsAt: '2100-01-01T00:00:00Z',
  });
}

async function plantAnalysis({ api, must, markers, echo }: Garden) {
  const config = { model: 'any', apiKey: markers.make('a model provider’s key'), baseUrl: echo.url };
  await must('POST', '/analysis-providers', { name: 'Model', kind: 'openai', active: true, config });
  const [incident] = (await api('GET', '/incidents')).json.data;
  await must('POST', `/incidents/${incident.id}/analysis`);
}

async function plantDataSources({ api, must, markers, echo }: Garden) {
  const url = `postgres://tocsin:${markers.make('a database’s password')}@${new URL(echo.url).host}/app`;
  const { id } = await must('POST', '/data-sources', {
    name: 'ERP',
    kind: 'postgres',
    config: { url },
    interface: {},
  });
  await api('POST', `/data-sources/${id}/test`);
}

/** Puts a marker in every secret that the API takes, notes every one that it issues, and uses them all. */
export async function plant(garden: Garden) {
  const { must, markers } = garden;
  const channels = await plantChannels(garden);
  for (const channel of channels) {
    if (channel.secret) {
      markers.add('a signing secret', channel.secret);
      markers.add(
        'a rotated signing secret',
        (await must('POST', `/channels/${channel.id}/rotate-secret`)).secret,
      );
    }
    await failToSend(garden, channel);
  }
  await plantOnCall(garden);
  await plantSources(garden);
  await plantConnections(garden);
  await plantMonitors(garden);
  await plantDataSources(garden);
  await plantAnalysis(garden);
  await plantWorkflows(garden);
  return { channels, ...(await plantPeople(garden)) };
}
