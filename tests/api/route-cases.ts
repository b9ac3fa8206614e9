import { CAPABILITIES } from '@/lib/connections/schema';
import type { Ids, World } from './furnish';

/** What a request needs besides the ids in its path, which are found by the segment before each. */
export interface Case {
  params?: Record<string, string>;
  query?: Record<string, string>;
  body?: any;
}

type Cases = (ids: Ids, own: World) => Case | Case[];

const name = 'New';
const event = { title: 'New' };
const sends =
  (body: any): Cases =>
  () => ({ body });

const channel: Cases = (ids) => ({ body: { name, kind: 'inbox', fallbackChannelId: ids.mailChannel } });
const team: Cases = (ids) => ({ body: { name, recipientIds: [ids.recipient] } });
const recipient: Cases = (ids) => ({
  body: { name, contactMethods: [{ kind: 'email', address: 'new@example.com', channelId: ids.mailChannel }] },
});
const schedule: Cases = (ids) => ({
  body: {
    name,
    timeZone: 'UTC',
    layers: [{ recipientIds: [ids.recipient], start: '2027-01-01', unit: 'day' }],
  },
});
const policy: Cases = ({ channel, recipient, team, schedule }) => {
  const targets = Object.entries({ channel, recipient, team, schedule }).map(([type, id]) => ({ type, id }));
  return { body: { name, steps: [{ targets, waitSeconds: 60 }] } };
};
const related: Cases = (ids) => ({ body: { incidentId: ids.incident } });
const database = ({ databaseUrl }: World) => ({ kind: 'postgres', config: { url: databaseUrl } });
const dataSource: Cases = (ids, own) => ({
  body: {
    name,
    ...database(own),
    interface: { slackChannelIds: [ids.slackChannel], workflowIds: [ids.workflow] },
  },
});
const silence = sends({ name, endsAt: '2030-01-01T00:00:00Z' });
const localModel = (baseUrl: string) => ({ kind: 'ollama', config: { model: 'the-model', baseUrl } });
const monitor: Cases = (ids, { hookUrl }) => ({
  body: {
    name,
    kind: 'http',
    config: { url: hookUrl },
    channelIds: [ids.channel],
    policyId: ids.escalationPolicy,
  },
});
const notifying = (ids: Ids) => ({
  name,
  steps: [{ id: 'tell', type: 'notify', config: { title: name, channelIds: [ids.channel] } }],
});
const workflow: Cases = (ids) => ({ body: notifying(ids) });
const subject = (ids: Ids) => ({ incidentId: ids.incident, eventId: ids.event });
const apiKey = sends({ name, role: 'admin' });

/** A route that is not here is sent a new name if its body takes one, and else an empty body. */
export const ROUTE_CASES: Record<string, Cases> = {
  'POST /address-verifications': (ids) => ({
    body: { address: 'new@example.com', channelId: ids.mailChannel },
  }),
  'POST /address-verifications/[id]/confirm': (_, { code }) => ({ body: { code } }),
  'POST /alerts/bulk': (ids) => ({ body: { action: 'resolve', ids: [ids.alert] } }),
  'POST /analysis-providers': (_, { hookUrl }) => ({ body: { name, ...localModel(hookUrl) } }),
  'POST /analysis-providers/test': (ids, { modelUrl }) => ({
    body: { providerId: ids.analysisProvider, ...localModel(modelUrl) },
  }),
  'POST /api-keys': apiKey,
  'POST /channels': channel,
  'PATCH /channels/[id]': (ids) => ({ body: { name, fallbackChannelId: ids.mailChannel } }),
  'DELETE /channels/[id]': (ids) => ({ params: { id: ids.spareChannel } }),
  'GET /channels/[id]/directory': (ids) => ({ params: { id: ids.slackChannel } }),
  'POST /channels/inspect-url': (_, { hookUrl }) => ({ body: { url: hookUrl } }),
  'POST /channels/test': (ids, { hookUrl }) => ({
    body: { channelId: ids.channel, config: { url: hookUrl } },
  }),
  'POST /config/apply': sends({ file: 'version: 1\nteams:\n  - name: New\n', prune: true }),
  'POST /connections': (_, { hookUrl }) => ({ body: { name, kind: 'loki', config: { url: hookUrl } } }),
  'POST /connections/test': (ids) => ({ body: { kind: 'loki', connectionId: ids.connection } }),
  ...Object.fromEntries(CAPABILITIES.map((capability) => [`POST /${capability}/query`, related])),
  'POST /data-sources': dataSource,
  'PATCH /data-sources/[id]': dataSource,
  'POST /data-sources/[id]/test-sql': sends({ sql: 'SELECT 1' }),
  'POST /data-sources/test': (ids, own) => ({ body: { ...database(own), dataSourceId: ids.dataSource } }),
  'POST /deliveries/replay': (ids) => [
    { body: { ids: [ids.delivery] } },
    { body: { failedSince: '2020-01-01T00:00:00Z', channelId: ids.channel } },
  ],
  'GET /dependents': (ids) => [
    { query: { type: 'channel', id: ids.channel } },
    { query: { type: 'recipient', id: ids.recipient } },
    { query: { type: 'escalation-policy', id: ids.escalationPolicy } },
  ],
  'POST /escalation-policies': policy,
  'PATCH /escalation-policies/[id]': policy,
  'POST /escalation-policies/order': (ids) => ({ body: { ids: [ids.escalationPolicy] } }),
  'POST /events': sends({ ...event, status: 'firing' }),
  'POST /explain': (ids) => ({ body: { eventId: ids.event } }),
  'POST /incidents/[id]/notes': sends({ text: name }),
  'POST /incidents/[id]/reassign': ({ recipient, team, schedule, escalationPolicy }) =>
    Object.entries({ recipient, team, schedule, 'escalation-policy': escalationPolicy }).map(
      ([type, id]) => ({ body: { type, id } }),
    ),
  'POST /incidents/[id]/snooze': sends({ seconds: 60 }),
  'POST /incidents/bulk': (ids) => ({ body: { action: 'resolve', ids: [ids.incident] } }),
  'POST /inhibitions': sends({ name, parent: { types: ['one'] }, dependants: { types: ['other'] } }),
  'POST /invitations': (ids) => ({
    body: { email: 'new@example.com', role: 'admin', channelId: ids.mailChannel },
  }),
  'PATCH /noise-settings': sends({ disabledTypes: ['*'] }),
  'POST /operators': (_, { email }) => ({ body: { email } }),
  'PATCH /people/[id]': sends({ role: 'admin' }),
  'POST /monitors': monitor,
  'PATCH /monitors/[id]': monitor,
  'POST /monitors/[id]/rotate-token': (ids) => ({ params: { id: ids.heartbeat } }),
  'POST /monitors/test': (ids) => ({ body: { monitorId: ids.monitor } }),
  'POST /preview': (ids) => ({ body: { channelId: ids.channel, eventId: ids.event } }),
  'POST /recipients': recipient,
  'PATCH /recipients/[id]': recipient,
  'DELETE /recipients/[id]': (ids) => ({ params: { id: ids.spareRecipient } }),
  'POST /recipients/import': sends('Name,Email\nNew,new@example.com\n'),
  'POST /runs': (ids) => ({ body: { workflow: notifying(ids), workflowId: ids.workflow, ...subject(ids) } }),
  'POST /runs/[id]/retry': (ids) => ({ params: { id: ids.stoppedRun } }),
  'POST /runs/[id]/steps/[stepId]/complete': () => ({ params: { stepId: 'approve' }, body: {} }),
  'POST /runs/retry': (ids) => ({ body: { ids: [ids.stoppedRun] } }),
  'POST /schedules': schedule,
  'PATCH /schedules/[id]': schedule,
  'POST /schedules/[id]/overrides': (ids) => ({
    body: { recipientId: ids.recipient, start: '2027-03-01T09:00', end: '2027-03-02T09:00' },
  }),
  'GET /search': (ids) => ['aardvark', '#1', ids.event, ids.alert].map((q) => ({ query: { q } })),
  'POST /send': (ids) => ({ body: { channelIds: [ids.channel], event } }),
  'POST /silences': silence,
  'POST /silences/preview': silence,
  'PATCH /single-sign-on': ({ workspace }, { issuer }) => {
    const grant = { workspaceId: workspace, role: 'viewer' };
    const client = { issuer, clientId: name, clientSecret: name, enabled: false };
    return { body: { ...client, groupRoles: [{ group: name, ...grant }] } };
  },
  'POST /teams': team,
  'PATCH /teams/[id]': team,
  'POST /workflows': workflow,
  'PATCH /workflows/[id]': workflow,
  'POST /workflows/[id]/runs': (ids) => ({ body: subject(ids) }),
  'POST /workspaces/[id]/api-keys': apiKey,
  'DELETE /workspaces/[id]': (_, { word }) => ({ query: { name: word } }),
};

/** The names by which paths and queries ask for an id, where that is not its key among the ids. */
export const OTHER_NAMES: Record<string, keyof Ids> = {
  people: 'person',
  analyse: 'analysis',
  provider: 'analysisProvider',
  digest: 'delivery',
  target: 'channel',
  actor: 'apiKey',
};
