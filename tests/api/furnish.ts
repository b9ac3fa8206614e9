import { encode } from 'next-auth/jwt';
import { expect } from 'vitest';
import { POST as intake } from '@/app/api/intake/[token]/route';
import { createApiKey } from '@/lib/access/api-keys';
import type { Context } from '@/lib/access/context';
import type { Role } from '@/lib/access/roles';
import { sessionCookie } from '@/lib/access/sessions';
import { newId } from '@/lib/platform/ids';
import { apiAs } from '../support/api';
import type { TestApp } from '../support/test-app';
import { furnishConnections } from './furnish-connections';
import { furnishWorkflows } from './furnish-workflows';

export interface Services {
  hookUrl: string;
  /** Without one, no language model answers. */
  modelUrl?: string;
  issuer: string;
  slackToken: string;
  /** Without one, the data source leads to a server that is no database. */
  databaseUrl?: string;
  mail: { account: object; received: any[] };
}

const GRAPH_APP = { tenant: 'example.com', clientId: newId(), clientSecret: 'never-sent' };

/** A member of the workspace, with a session and an API key of the same standing. */
export async function addCaller(admin: Context, name: string, role: Role, operator = false) {
  const { db, clock, actor } = admin;
  const [userId, createdAt, email] = [
    newId(),
    clock.now(),
    `${name.replaceAll(' ', '.').toLowerCase()}@example.com`,
  ];
  const memberships = { create: { workspaceId: actor.workspaceId, role, createdAt } };
  await db.user.create({ data: { id: userId, name, email, operator, createdAt, memberships } });
  const { name: salt, secret } = sessionCookie(admin);
  const session = await encode({ token: { userId, workspaceId: actor.workspaceId, epoch: 0 }, salt, secret });
  const { key } = await createApiKey({ ...admin, actor: { ...actor, operator } }, { name, role, operator });
  return {
    userId,
    email,
    session: { cookie: `${salt}=${session}` },
    key: { authorization: `Bearer ${key}` },
  };
}

/**
 * One of everything, each with `word` in its name. An id's key here is what routes call it: `channel` for
 * `/channels/[id]` and `channelId`.
 */
export async function furnish(
  app: TestApp,
  admin: Context,
  word: string,
  {
    hookUrl,
    modelUrl = hookUrl,
    issuer,
    slackToken,
    mail,
    databaseUrl = `postgres://app@${new URL(hookUrl).host}/app`,
  }: Services,
) {
  const api = await apiAs(admin);
  async function post(path: string, body: object = {}) {
    const { status, json } = await api('POST', path, body);
    expect(status, `${path}: ${json.detail}`).toBeLessThan(300);
    return json;
  }
  let count = 0;
  const make = (path: string, body: object = {}) => post(path, { name: `${word} ${++count}`, ...body });
  const idOf = async (path: string, body?: object): Promise<string> => (await make(path, body)).id;
  const address = (local: string) => `${local}@${word.toLowerCase()}.example.com`;

  await api('PATCH', '/workspace', { name: word });
  const channel = await idOf('/channels', { kind: 'webhook', config: { url: hookUrl } });
  const inbox = await idOf('/channels', { kind: 'inbox' });
  const addressedOnly = (kind: string, config: object) => idOf('/channels', { kind, config, filter: null });
  const mailChannel = await addressedOnly('email', {
    ...mail.account,
    from: address('alerts'),
    to: address('ops'),
  });
  const slackChannel = await addressedOnly('slack-app', { botToken: slackToken, destination: '#ops' });

  const { id: recipient, contactMethods } = await make('/recipients', { email: address('first') });
  const layers = [{ recipientIds: [recipient], start: '2027-01-01T09:00', unit: 'week' }];
  const schedule = await idOf('/schedules', { timeZone: 'UTC', layers });
  const shift = { recipientId: recipient, start: '2027-02-01T09:00', end: '2027-02-02T09:00' };
  const override = (await post(`/schedules/${schedule}/overrides`, shift)).id;
  await post(`/schedules/${schedule}/feed`);
  const steps = [{ targets: [{ type: 'channel', id: channel }], waitSeconds: 3600 }];
  const escalationPolicy = await idOf('/escalation-policies', { steps });

  const [{ id: event, incidentId: incident }] = (await post('/events', { title: word, status: 'firing' }))
    .events;
  await app.settle();
  const { id: delivery } = (await api('GET', `/deliveries?channelId=${channel}`)).json.data[0];
  await admin.db.delivery.update({ where: { id: delivery }, data: { status: 'failed' } });

  const workflowIds = await furnishWorkflows(app, make, post, word);
  const source = await make('/sources');
  await intake(new Request(source.url, { method: 'POST', body: JSON.stringify({ unheardOf: word }) }));
  const { token } = await post(`/sources/${source.id}/rotate-token`);
  const verification = await post('/address-verifications', {
    address: address('ops'),
    channelId: mailChannel,
  });
  const code = /code is (\d{6})/.exec(mail.received.at(-1).mail.text)![1];
  const person = await addCaller(admin, `${word} person`, 'viewer');
  const rare = { types: ['rare'] };

  const ids = {
    workspace: admin.actor.workspaceId,
    channel,
    inbox,
    mailChannel,
    slackChannel,
    accountChannel: await addressedOnly('teams-graph', GRAPH_APP),
    recipient,
    contactMethod: contactMethods[0].id,
    spareRecipient: await idOf('/recipients'),
    spareChannel: await idOf('/channels', { kind: 'inbox', filter: null }),
    team: await idOf('/teams', { recipientIds: [recipient] }),
    schedule,
    override,
    escalationPolicy,
    event,
    incident,
    alert: (await app.runtime.db.alert.findFirstOrThrow({ where: { incidentId: incident } })).id,
    delivery,
    silence: await idOf('/silences', { filter: rare, endsAt: '2030-01-01T00:00:00Z' }),
    inhibition: await idOf('/inhibitions', { parent: rare, dependants: rare }),
    groupingRule: await idOf('/grouping-rules', { filter: rare }),
    analysis: (await post(`/incidents/${incident}/analysis`)).id,
    analysisProvider: await idOf('/analysis-providers', {
      kind: 'ollama',
      config: { model: word, baseUrl: hookUrl },
    }),
    connection: await furnishConnections(idOf),
    monitor: await idOf('/monitors', { kind: 'http', config: { url: hookUrl } }),
    heartbeat: await idOf('/monitors', { kind: 'heartbeat' }),
    dataSource: await idOf('/data-sources', {
      kind: 'postgres',
      config: { url: databaseUrl },
      interface: {},
    }),
    ...workflowIds,
    source: source.id,
    request: (await api('GET', `/sources/${source.id}/requests`)).json.data[0].id,
    addressVerification: verification.id,
    apiKey: await idOf('/api-keys', { role: 'viewer' }),
    invitation: (await post('/invitations', { email: address('invited'), role: 'viewer' })).id,
    person: person.userId,
    operator: (await addCaller(admin, `${word} operator`, 'admin', true)).userId,
    auditEntry: (await api('GET', '/audit-entries')).json.data[0].id,
  };
  return { ids, word, code, token, hookUrl, modelUrl, databaseUrl, issuer, email: person.email };
}

export type World = Awaited<ReturnType<typeof furnish>>;
export type Ids = World['ids'];
