import { onTestFinished } from 'vitest';
import { finishConnect, startConnect } from '@/lib/channels/connect';
import { createChannel } from '@/lib/channels/manage';
import { getChannel } from '@/lib/channels/read';
import { listIncidents } from '@/lib/incidents/read';
import { SECOND } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import type { OAuthServer } from '../support/stand-ins/oauth-server';
import { SlackStandIn } from '../support/stand-ins/slack';
import { createTestApp, type TestApp } from '../support/test-app';
import { signInAt } from './accounts';

export const SIGNING_SECRET = 'a-slack-signing-secret';
export const ALERT = { title: 'Disk full', status: 'firing', dedupKey: 'disk' };

export async function startSlack() {
  const slack = await new SlackStandIn().start();
  onTestFinished(() => slack.close());
  return slack;
}

function helpersFor(app: TestApp, channelId: string) {
  /** Long enough for the pace to allow the next message. */
  const flush = () => app.pass(2 * SECOND);
  return {
    app,
    channelId,
    flush,
    async deliver(event: object) {
      await app.emit(event);
      await flush();
    },
    health: async () => (await getChannel(app.admin, channelId)).health,
    incident: async () => (await listIncidents(app.admin, {})).data[0]!,
  };
}

export async function withSlackChannel(settings: object = {}) {
  const slack = await startSlack();
  const app = await createTestApp({ env: { TOCSIN_BASE_URL_SLACK: slack.url } });
  const config = {
    botToken: slack.botToken,
    destination: '#ops',
    signingSecret: SIGNING_SECRET,
    ...settings,
  };
  const { id } = await createChannel(app.admin, { name: 'Slack', kind: 'slack-app', config });
  return { slack, config, ...helpersFor(app, id) };
}

/** A saved channel that is not connected yet. */
export async function withAccountChannel<Service extends OAuthServer>(
  start: () => Promise<{ service: Service; env: Record<string, string>; kind: string; config: object }>,
  settings: object = {},
) {
  const { service, env, kind, config } = await start();
  onTestFinished(() => service.close());
  const app = await createTestApp({ env });
  service.now = app.clock.now;
  const { id } = await createChannel(app.admin, { name: 'Chat', kind, config: { ...config, ...settings } });
  const user = { ...app.admin, actor: { ...app.admin.actor, id: newId() } };
  const signIn = async () =>
    Object.fromEntries(signInAt(service, (await startConnect(user, id)).url).searchParams);
  const connect = async () => (await finishConnect(user, await signIn())).result;
  return { service, user, signIn, connect, ...helpersFor(app, id) };
}
