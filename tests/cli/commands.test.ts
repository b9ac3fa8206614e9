import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { GET as health } from '@/app/api/health/route';
import { addChannels } from '@/bin/commands/channels';
import { addDoctor } from '@/bin/commands/doctor';
import { addExplain } from '@/bin/commands/explain';
import { addIncidents } from '@/bin/commands/incidents';
import { addSend } from '@/bin/commands/send';
import { createApiKey } from '@/lib/access/api-keys';
import { createChannel } from '@/lib/channels/manage';
import { listEvents } from '@/lib/events/read';
import { acceptEvents } from '@/lib/ingest/accept';
import { scratchFolder } from '../running/scratch';
import { callApi } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';
import { runCommand } from './run-command';

const COMMANDS = {
  send: addSend,
  incidents: addIncidents,
  channels: addChannels,
  explain: addExplain,
  doctor: addDoctor,
};

let app: TestApp;
let url: string;
/** So many answers are lost on their way back. */
let answersToLose = 0;

// The real routes, under a sub-path.
const server = http.createServer(async (request, response) => {
  const [, target] = /^\/ops\/api\/v1(\/.*)/.exec(request.url!) ?? [];
  const body = request.method === 'GET' ? undefined : Buffer.concat(await request.toArray());
  if (target) {
    const answer = await callApi(request.method!, target, body, request.headers as any);
    if (answersToLose-- > 0) response.destroy();
    else response.writeHead(answer.status).end(JSON.stringify(answer.json));
  } else if (request.url === '/ops/api/health') {
    const answer = await health();
    response.writeHead(answer.status).end(await answer.text());
  } else response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Sign in</h1>');
});

beforeAll(async () => {
  app = await createTestApp({ keep: true });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/ops`;
});
afterAll(async () => {
  server.close().closeAllConnections();
  await app.close();
});

async function setUp() {
  const admin = await app.otherWorkspace();
  const { key } = await createApiKey(admin, { name: 'CI', role: 'responder' });
  return {
    admin,
    events: async () => (await listEvents(admin, {})).data.toReversed(),
    tocsin: (argv: string[], { stdin, env }: any = {}) =>
      runCommand(COMMANDS[argv[0] as keyof typeof COMMANDS], argv, {
        stdin,
        env: { TOCSIN_URL: `${url}/`, TOCSIN_API_KEY: `${key}\r\n`, ...env },
      }),
    async channel(name: string, more = {}) {
      const receiver = await startReceiver();
      const { id } = await createChannel(admin, {
        name,
        kind: 'webhook',
        config: { url: receiver.url },
        ...more,
      });
      return Object.assign(receiver, { id });
    },
  };
}

describe('send', () => {
  test('fires and resolves from flags, whatever else the job has in its environment', async () => {
    const { tocsin, events } = await setUp();
    const flags = [
      '--status',
      'firing',
      '-s',
      'Critical',
      '--dedup-key',
      'backup',
      '-l',
      'env=a=b',
      '--field',
      'Host=db-1',
    ];
    const fired = await tocsin(
      ['send', 'Backup failed', ...flags, '--report-url', 'https://ci.example.com/1'],
      { env: { DATABASE_URL: 'mysql://x', PORT: 'x' } },
    );
    expect(fired).toMatchObject({ code: 0, err: '', out: expect.stringContaining('It opened an incident.') });
    const resolved = await tocsin(['send', '--status', 'resolved', '--dedup-key', 'backup', '--json']);
    expect(resolved.json.events).toMatchObject([{ outcome: 'resolved' }]);
    expect((await events())[0]).toMatchObject({
      title: 'Backup failed',
      severity: 'critical',
      labels: { env: 'a=b' },
      fields: [{ label: 'Host', value: 'db-1' }],
      url: 'https://ci.example.com/1',
    });
  });

  test('reads JSON and text however they were saved', async () => {
    const { tocsin, events } = await setUp();
    const event = { title: '[ERROR] Café – down', body: 'one\n  two' };
    const texts = [
      JSON.stringify(event, null, 2),
      JSON.stringify([event]),
      `\n\x1b[31m${event.title}\x1b[0m\n\n${event.body}\n`,
    ];
    for (const text of texts) {
      const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
      for (const stdin of [
        text,
        windows,
        Buffer.from(windows, 'utf16le'),
        Buffer.from(text.replace('–', '\x96'), 'latin1'),
      ])
        await tocsin(['send'], { stdin });
    }
    await tocsin(['send', event.title, '--body', '-'], { stdin: 'one\r\n  two\r\n' });
    await tocsin(['send', '-t', event.title, '-f', '-'], {
      stdin: `{"body":"one\\n  two"}\r\n${JSON.stringify(event)}\r\n`,
    });
    await tocsin(['send'], { stdin: `// pasted\n\`\`\`json\n${texts[0]}\n\`\`\`\n` });
    expect(await events()).toMatchObject(Array(16).fill(event));
    expect((await tocsin(['send'], { stdin: Buffer.from('Café', 'latin1') })).err).toContain('is not UTF-8');
  });

  test('an answer that is lost is asked for again, and makes no second event', async () => {
    const { tocsin, events } = await setUp();
    answersToLose = 2;
    expect(await tocsin(['send', 'Once'])).toMatchObject({
      code: 0,
      waits: [expect.any(Number), expect.any(Number)],
    });
    expect(await events()).toHaveLength(1);
    answersToLose = 1;
    expect(await tocsin(['send', 'Twice', '--retries', '0'])).toMatchObject({ code: 3, waits: [] });
  });

  test('each refusal has its sentence and its exit code', async () => {
    const { tocsin, admin, events } = await setUp();
    const viewer = await createApiKey(admin, { name: 'Viewer', role: 'viewer' });
    const cases: [string[], object, number, string][] = [
      [[], {}, 2, 'Give a title'],
      [[], { stdin: ' \r\n' }, 2, 'The input is empty'],
      [[], { stdin: '{"title": "a",}' }, 2, 'not valid JSON'],
      [[], { stdin: '[{"title":"a"},{}]' }, 2, '1.title: Required'],
      [[], { stdin: 'a'.repeat(6 * 1024 * 1024) }, 2, 'limit of 5 MiB'],
      [['-f', 'no-such-file.json'], {}, 2, 'there is no such file'],
      [['a', '-s', 'loud'], {}, 2, 'severity: '],
      [['a', '-l', 'env'], {}, 2, 'name=value'],
      [['a', '--detail', 'summary'], {}, 2, 'go with --webhook'],
      [['a', '--url', url.replace('/ops', '')], {}, 2, 'did not answer as Tocsin does'],
      [['a'], { env: { TOCSIN_API_KEY: '' } }, 4, 'set TOCSIN_API_KEY'],
      [['a', '--key', 'unknown'], {}, 4, 'not known'],
      [['a', '--key', viewer.key], {}, 4, 'responder'],
      [['a', '--channel', 'Ops'], {}, 5, 'There is no channel “Ops”'],
    ];
    for (const [argv, options, code, message] of cases) {
      const { json, ...run } = await tocsin(['send', '--json', ...argv], options);
      expect(run).toMatchObject({ code, err: expect.stringContaining(message) });
      expect(json.error).toMatchObject({ exitCode: code, message: run.err.trim() });
    }
    expect(await events()).toEqual([]);
  });
});

test('incidents are listed across pages, then acknowledged and resolved by number or id', async () => {
  const { tocsin, admin } = await setUp();
  const titles = [...Array(200).fill('Disk full'), 'Down\n\x1b[2Jagain'];
  const { events } = await acceptEvents(
    admin,
    titles.map((title) => ({ title, status: 'firing' })),
  );
  expect((await tocsin(['incidents', 'list', '--limit', '500', '--json'])).json.incidents).toHaveLength(201);
  expect((await tocsin(['incidents', 'list', '--limit', '1'])).out).toMatch(
    /^NUMBER .*\n#201 +warning +open .* Down \[2Jagain\nThese are the newest 1\./,
  );
  expect(await tocsin(['incidents', 'resolve', events[0].incidentId!])).toMatchObject({
    code: 0,
    out: '#1 is resolved: Disk full\n',
  });
  expect(await tocsin(['incidents', 'ack', '1'])).toMatchObject({
    code: 6,
    err: expect.stringContaining('already ended'),
  });
  expect(await tocsin(['incidents', 'ack', '999', '#2', '--json'])).toMatchObject({
    code: 5,
    json: { incidents: [{ number: 2, status: 'acknowledged' }], failures: [{ incident: '999' }] },
  });
  expect((await tocsin(['incidents', 'ack', '../bulk'])).code).toBe(2);
  const { json } = await tocsin(['incidents', 'list', '--status', 'acknowledged,resolved', '--json']);
  expect(json).toMatchObject({ incidents: [{ number: 2 }, { number: 1 }], hasMore: false });
});

test('channels are tested and sent to by name or id', async () => {
  const { tocsin, channel } = await setUp();
  const [ops, gone] = [await channel('Ops chat', { filter: null }), await channel('Gone')];
  gone.reply = () => [410];
  const tested = await tocsin(['channels', 'test', 'ops CHAT', gone.id]);
  expect(tested).toMatchObject({
    code: 1,
    out: expect.stringMatching(/^Ops chat: delivered\.\nGone: failed\. .*410/),
  });
  expect((await tocsin(['send', 'Hello', '--channel', 'Ops chat'])).code).toBe(0);
  expect(ops.taken()).toEqual(['test Test message from Tocsin', 'notice Hello']);
});

test('explain says who would be told, fails if nobody would, and sends nothing', async () => {
  const { tocsin, channel, events } = await setUp();
  await channel('Pager', { filter: { minSeverity: 'critical' } });
  const argv = ['explain', 'Disk full', '--status', 'firing'];
  expect(await tocsin([...argv, '-s', 'critical'])).toMatchObject({
    code: 0,
    out: expect.stringContaining('tells Pager'),
  });
  expect(await tocsin(argv)).toMatchObject({
    code: 1,
    out: expect.stringMatching(/skips Pager: [^]*would reach nobody/),
  });
  expect(await events()).toEqual([]);
});

test('doctor names what is wrong, each with a fix, and changes nothing', async () => {
  const { tocsin } = await setUp();
  const { databaseUrl, secretKey } = app.runtime.settings;
  const examine = async (env: object, ...flags: string[]) => {
    const { code, json } = await tocsin(['doctor', '--json', ...flags], { env });
    const unwell = json.checks.filter(({ status }: any) => status === 'failed' || status === 'warning');
    for (const { fix } of unwell) expect(fix).toBeTruthy();
    return [code, ...new Set(unwell.map(({ name, status }: any) => `${name} ${status}`))];
  };
  const sound = { DATABASE_URL: databaseUrl, TOCSIN_SECRET_KEY: secretKey };
  app.clock.advance(60_000);
  expect(await examine(sound)).toEqual([1, 'worker failed', 'readiness warning']);
  await app.duties.find(({ name }) => name === 'heartbeat')!.run();
  expect(await examine(sound)).toEqual([0, 'readiness warning']);
  expect(await examine({ PORT: 'x' }, '--url', url, '--strict')).toEqual([1, 'readiness warning']);

  const keyless = { TOCSIN_API_KEY: '' };
  expect(await examine({ ...keyless, PORT: 'x' })).toEqual([1, 'settings failed']);
  expect(await examine({ ...keyless, ...sound, TOCSIN_SECRET_KEY: 'k'.repeat(32) })).toEqual([
    1,
    'key failed',
  ]);
  const unmigrated = databaseUrl!.replace(/\/\w+(?=\?|$)/, '/postgres');
  expect(await examine({ ...keyless, ...sound, DATABASE_URL: unmigrated })).toEqual([1, 'database failed']);

  const folder = scratchFolder();
  const embedded = { ...keyless, TOCSIN_DATA_DIR: folder, TOCSIN_URL: url.replace('/ops', '') };
  expect(await examine(embedded)).toEqual([1, 'server failed']);
  expect(fs.readdirSync(folder)).toEqual([]);
  fs.mkdirSync(path.join(folder, 'database'));
  expect(await examine(embedded)).toContain('key failed');
  expect(await examine({ ...embedded, TOCSIN_SECRET_KEY: secretKey })).toContain('database failed');
});

describe('send --webhook', () => {
  const SECRET = 'T0p5ecretT0kenOfTheWebh00k';
  const secret = `whsec_${btoa('a signing secret')}`;
  const send = (argv: string[], { stdin, env }: any = {}) =>
    runCommand(addSend, ['send', ...argv], {
      stdin,
      env: { TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32', ...env },
    });

  test('each URL gets its own format, with snippets hidden and the report linked', async () => {
    const [plain, chat] = [await startReceiver(), await startReceiver()];
    const stdin = JSON.stringify({ title: 'Scan', findings: [{ title: 'AWS key', snippet: 'AKIA-leak' }] });
    const mattermost = `${chat.url}s/${'a1'.repeat(13)}`;
    const argv = ['-w', plain.url, '-w', mattermost, '--report-url', 'https://ci.example.com/7', '--json'];
    const { code, json } = await send(argv, { stdin, env: { TOCSIN_WEBHOOK_SECRET: secret } });
    expect([code, ...json.results.map(({ kind }: any) => kind)]).toEqual([0, 'webhook', 'mattermost']);
    const { Webhook } = await import('standardwebhooks');
    expect(new Webhook(secret).verify(plain.hits[0].raw, plain.hits[0].headers as any)).toMatchObject({
      data: { title: 'Scan' },
    });
    expect(chat.hits[0].raw).toMatch(/AWS key[^]*ci\.example\.com\/7/);
    expect(plain.hits[0].raw + chat.hits[0].raw).not.toContain('AKIA-leak');

    await send(['-w', chat.url, '--kind', 'slack', '--detail', 'summary'], { stdin });
    expect(chat.hits[1].raw).toContain('"blocks"');
    expect(chat.hits[1].raw).not.toContain('AWS key');
  });

  test('waits as it is told, keeps the message’s id, and gives up on a dead URL alone', async () => {
    const [busy, dead] = [await startReceiver(), await startReceiver()];
    busy.reply = () => (busy.hits.length === 1 ? [429, '', { 'retry-after': '7' }] : [200]);
    dead.reply = ({ url }) => [410, `Nothing at ${url}`];
    const run = await send(['-w', busy.url, '-w', `${dead.url}/${SECRET}`], {
      stdin: '[{"title":"a"},{"title":"b"}]',
    });
    expect(run).toMatchObject({ code: 1, waits: [7000] });
    expect(busy.taken()).toEqual(['notice a', 'notice b']);
    expect(busy.hits[1].json.id).toBe(busy.hits[0].json.id);
    expect(dead.hits).toHaveLength(1);
    expect(run.out + run.err).not.toContain(SECRET);

    busy.reply = () => [503];
    const { json } = await send(['a', '-w', busy.url, '--retries', '2', '--json']);
    expect(json.results).toMatchObject([
      { success: false, attempts: 3, error: expect.not.stringContaining('by itself') },
    ]);
  });

  test('sends nothing past the address guard or after a bad flag, and never prints a URL', async () => {
    const hook = await startReceiver();
    const url = `${hook.url}/${SECRET}`;
    const cases: [string[], number, string, object?][] = [
      [['a', '-w', url], 1, 'TOCSIN_ALLOW_PRIVATE_NETWORKS', { TOCSIN_ALLOW_PRIVATE_NETWORKS: '' }],
      [['a', '-w', url, '-w', ''], 2, '--webhook 2: It is empty'],
      [['a', '-w', `${url} x`], 2, 'has a space'],
      [['-w', hook.url, url], 2, 'a --webhook of its own'],
      [['a', `--webhok=${url}`], 2, 'unknown option'],
      [['a', '-w', url, '--retries', url], 2, 'whole number'],
      [['a', '-w', url, '--kind', 'sms'], 2, 'must be one of slack'],
      [['-w', url, '--status', 'resolved', '--dedup-key', 'a'], 2, 'Only a server'],
    ];
    for (const [argv, code, message, env] of cases) {
      const run = await send(argv, { env });
      expect([run.code, run.out + run.err]).toEqual([code, expect.stringContaining(message)]);
      expect(run.out + run.err).not.toContain(SECRET);
    }
    expect(hook.hits).toEqual([]);
  });
});
