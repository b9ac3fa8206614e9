import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addWorkflows } from '@/bin/commands/workflows';
import { createApiKey } from '@/lib/access/api-keys';
import { workflows } from '@/lib/workflows/resource';
import { listTemplates } from '@/lib/workflows/templates';
import { runCommand } from '../cli/run-command';
import { configOf, summary } from '../config-file/workspace';
import { scratchFolder } from '../running/scratch';
import { callApi } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';
import { addWorkflow, runWorkflow } from './support';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

const configFile = (url: string) => `version: 1
channels:
  - { name: Desk, kind: inbox }
workflows:
  - name: Restart
    timetable: { cron: 0 3 * * *, timeZone: Europe/Berlin }
    variables: [{ name: version, default: 1.10 }]
    secrets:
      TOKEN: \${RESTART_TOKEN}
    steps:
      - id: look
        type: context
        config:
          queries: [{ name: recent, capability: deployments, query: { lastSeconds: 600, search: 42 } }]
      - id: call
        type: HTTP
        required: no
        config:
          url: ${url}?v={{ variables.version }}
          statuses: [200]
          headers: { X-Token: '{{ secrets.TOKEN }}' }
      - id: tell
        type: notify
        dependsOn: [look, call]
        config: { channels: [desk], title: 'Restarted for {{ event.title }}' }
`;

test('a config file makes workflows, names what they use, and keeps their secrets out of an export', async () => {
  const receiver = await startReceiver();
  const other = await app.otherWorkspace();
  const admin = { ...other, actor: { ...other.actor, operator: true } };
  const { apply, exported, problems } = configOf(admin);
  const file = configFile(receiver.url);
  const withToken = (RESTART_TOKEN: string) => ({ variables: { RESTART_TOKEN } });
  expect(summary(await apply(file, withToken('first-token')))).toEqual(['create Desk', 'create Restart']);
  const [saved] = (await workflows.list(admin, {})).data;
  for (const { workflow } of listTemplates(admin).data) await workflows.create(admin, workflow);

  const text = await exported();
  expect(text).toContain('channels: [Desk]');
  expect(text).toContain('TOKEN: ${WORKFLOW_RESTART_SECRETS_TOKEN}');
  expect((await apply(text, { prune: true })).changes).toEqual([]);
  expect((await apply(file, withToken('first-token'))).changes).toEqual([]);
  expect((await apply(file, withToken('second-token'))).changes).toMatchObject([
    { fields: [{ field: 'secrets.TOKEN' }] },
  ]);
  expect(summary(await apply(file.replace('1.10', '1.20')))).toEqual(['update Restart']);
  expect((await runWorkflow({ ...app, admin }, saved!.id)).status).toBe('succeeded');
  expect(receiver.hits).toMatchObject([{ url: '/hook?v=1.20', headers: { 'x-token': 'second-token' } }]);

  expect(await problems(file.replace('[desk]', '[Lobby]'))).toEqual([
    expect.stringMatching(/^25:\d+ .*Lobby/),
  ]);
  expect(await problems(file.replace('[look, call]', '[tell]'))).toEqual([
    expect.stringMatching(/^24:\d+ .*cycle/),
  ]);
  expect(await problems(file.replace('statuses', 'statusses'))).toEqual([
    expect.stringMatching(/^20:\d+ Unknown key/),
  ]);
  expect((await apply('version: 1\nchannels: []\nworkflows: []\n', { prune: true })).changes).toHaveLength(6);
});

/** The real routes on loopback, with a worker that has caught up before each answer. */
async function commandLine() {
  const server = await startReceiver();
  server.reply = async ({ method, url, json, headers }) => {
    if (url.includes('/runs/')) await app.settle();
    const answer = await callApi(method, url.replace('/api/v1', ''), json, {
      authorization: headers.authorization!,
    });
    return [answer.status, JSON.stringify(answer.json)];
  };
  const { key } = await createApiKey(app.admin, { name: `CI ${server.port}`, role: 'admin' });
  const env = {
    TOCSIN_URL: `http://127.0.0.1:${server.port}`,
    TOCSIN_API_KEY: key,
    RESTART_TOKEN: 'from-env',
  };
  return (args: string[], stdin?: string) => runCommand(addWorkflows, ['workflows', ...args], { env, stdin });
}

test('the command runs a saved workflow by name, and its exit code says how that went', async () => {
  const tocsin = await commandLine();
  const steps = [
    { id: 'parse', type: 'transform', config: { format: 'json', values: { value: '{{ variables.text }}' } } },
  ];
  await addWorkflow(app, steps, { name: 'Parse it', variables: [{ name: 'text' }] });
  expect(await tocsin(['run', ' parse IT', '--var', 'text=[1]', '--json'])).toMatchObject({
    code: 0,
    json: { status: 'succeeded', trigger: 'api', steps: [{ output: { value: [1] } }] },
  });
  expect(await tocsin(['run', 'Parse it', '--var', 'text=x'])).toMatchObject({
    code: 1,
    out: expect.stringMatching(/parse +transform +failed +The value “value” is not JSON/),
  });
  expect(await tocsin(['list'])).toMatchObject({
    out: expect.stringMatching(/failed +on request +Parse it/),
  });
  expect(await tocsin(['run', 'Parse it', '--wait', '0'])).toMatchObject({
    code: 0,
    out: expect.stringContaining('still running'),
  });
  expect((await tocsin(['run', 'Parse it', '--var', 'other=1'])).code).toBe(2);
  expect((await tocsin(['run', 'No such thing'])).code).toBe(5);
});

test('the command runs a file with an event, dry or not, and saves nothing', async () => {
  const [tocsin, receiver, folder] = [await commandLine(), await startReceiver(), scratchFolder()];
  const hook = await app.addChannel('webhook', { name: 'Desk' });
  const [file, event] = [path.join(folder, 'restart.yaml'), path.join(folder, 'event.json')];
  fs.writeFileSync(file, `\uFEFF${configFile(receiver.url).replaceAll('\n', '\r\n')}`);
  fs.writeFileSync(event, '{"title": "Disk full", "status": "firing"}');
  const dry = await tocsin(['run', file, '--event', event, '--dry-run']);
  expect([dry.code, dry.err, receiver.hits, hook.hits]).toEqual([0, '', [], []]);
  expect(dry.out).toContain('“Restarted for Disk full” to Desk');
  expect((await tocsin(['run', file, '--event', event])).code).toBe(0);
  expect([receiver.hits[0]!.headers['x-token'], hook.taken()]).toEqual([
    'from-env',
    ['workflow.message Restarted for Disk full'],
  ]);

  const alone = JSON.stringify({
    name: 'Alone',
    steps: [{ id: 'tell', type: 'notify', config: { title: 'Hi', channelIds: [hook.id] } }],
  });
  expect((await tocsin(['run', '-'], alone)).code).toBe(0);
  expect(await tocsin(['run', '-'], 'name: A\nstep: []\n')).toMatchObject({
    code: 2,
    err: expect.stringMatching(/^stdin:2:1: step: Unknown key/),
  });
  expect(
    await app.runtime.db.workflow.count({
      where: { workspaceId: app.workspaceId, name: { in: ['Restart', 'Alone'] } },
    }),
  ).toBe(0);
});
