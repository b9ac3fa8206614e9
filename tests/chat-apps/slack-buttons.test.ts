import { describe, expect, it } from 'vitest';
import { POST } from '@/app/api/callbacks/slack/route';
import { listAuditEntries } from '@/lib/access/audit-log';
import { receiveSlackRequest } from '@/lib/callbacks/slack';
import { isSignedBySlack } from '@/lib/callbacks/slack-signature';
import { createChannel } from '@/lib/channels/manage';
import { later, SECOND } from '@/lib/platform/clock';
import { buttonsOf, signAsSlack } from '../support/stand-ins/slack';
import { ALERT, SIGNING_SECRET, withSlackChannel } from './set-up';

async function withCard() {
  const setUp = await withSlackChannel();
  const { app, slack } = setUp;
  await setUp.deliver(ALERT);
  const [acknowledge, resolve] = buttonsOf(slack.messages[0]!);
  const sign = (body: string, secret = SIGNING_SECRET, offset = 0) =>
    signAsSlack(secret, body, later(app.clock.now(), offset));
  const receive = (body: string, secret?: string) =>
    receiveSlackRequest(app.runtime, new Headers(sign(body, secret)), Buffer.from(body));
  return {
    ...setUp,
    acknowledge: slack.press(acknowledge!),
    resolve: slack.press(resolve!),
    sign,
    receive,
    press: async (body: string, secret?: string) => (await receive(body, secret)).finished,
    post: async (body: string, headers = sign(body)) =>
      (
        await POST(
          new Request('https://tocsin.example.com/api/callbacks/slack', { method: 'POST', headers, body }),
        )
      ).status,
  };
}

const privately = (text: RegExp) => ({
  response_type: 'ephemeral',
  replace_original: false,
  text: expect.stringMatching(text),
});

describe('a Slack button', () => {
  it('is signed over the version, the timestamp and the raw body', () => {
    const signature = 'v0=afce71d67fa783c5de9016095ace7275b04577cf9e6c394b6b076c6ac06bd2c9';
    expect(isSignedBySlack('test-secret', '1700000000', Buffer.from('payload=%7B%7D'), signature)).toBe(true);
  });

  it('acknowledges and resolves in the name of whoever pressed it', async () => {
    const { app, slack, press, post, acknowledge, resolve, incident, flush } = await withCard();
    await press(acknowledge);
    await flush();
    expect(slack.messages).toMatchObject([
      { text: expect.stringContaining('Acknowledged by primary (Slack)') },
    ]);
    expect((await listAuditEntries(app.admin, {})).data[0]).toMatchObject({
      action: 'incident.acknowledged',
      actor: { type: 'external', id: 'U01PRIMARY', name: 'primary (Slack)' },
    });
    expect(slack.responses).toEqual([]);
    expect(await post(resolve)).toBe(200);
    await expect.poll(incident).toMatchObject({ status: 'resolved', resolvedBy: 'primary (Slack)' });
  });

  it('leaves an ended incident ended, pages nobody, and says so', async () => {
    const { app, slack, press, acknowledge, resolve, incident, deliver, flush } = await withCard();
    await deliver({ ...ALERT, status: 'resolved' });
    await press(acknowledge);
    await press(resolve);
    await flush();
    expect(await incident()).toMatchObject({ status: 'resolved', acknowledgedBy: null });
    expect((await app.deliveries()).map(({ type }) => type)).toEqual([
      'incident.opened',
      'incident.resolved',
    ]);
    expect(slack.responses).toMatchObject([
      privately(/#1 has already ended/),
      privately(/#1 has already ended/),
    ]);
  });

  it('tells a second person who came first', async () => {
    const { slack, press, acknowledge } = await withCard();
    await press(acknowledge);
    await press(acknowledge.replace('primary', 'backup'));
    expect(slack.responses).toMatchObject([privately(/already acknowledged by primary/)]);
  });

  it('is refused unless its signature is sound and recent', async () => {
    const { post, sign, acknowledge, resolve, incident } = await withCard();
    const refused = [
      {},
      sign(acknowledge, 'another-signing-secret'),
      sign(resolve),
      sign(acknowledge, SIGNING_SECRET, -301 * SECOND),
      sign(acknowledge, SIGNING_SECRET, 301 * SECOND),
      { ...sign(acknowledge), 'x-slack-signature': 'v0=' },
      { ...sign(acknowledge), 'x-slack-request-timestamp': 'now' },
    ];
    for (const headers of refused) expect(await post(acknowledge, headers)).toBe(401);
    expect(await incident()).toMatchObject({ status: 'open' });
    expect(await post(acknowledge, sign(acknowledge, SIGNING_SECRET, -300 * SECOND))).toBe(200);
  });

  it('counts in each workspace that has the app’s secret, and in no other', async () => {
    const { app, slack, config, press, acknowledge, incident } = await withCard();
    const other = await app.otherWorkspace();
    for (const signingSecret of ['the-other-workspaces-secret', SIGNING_SECRET]) {
      await createChannel(other, {
        name: signingSecret,
        kind: 'slack-app',
        config: { ...config, signingSecret },
      });
    }
    await press(acknowledge, 'the-other-workspaces-secret');
    expect(await incident()).toMatchObject({ status: 'open' });
    expect(slack.responses).toMatchObject([privately(/does not have this incident/)]);
    await press(acknowledge);
    expect(await incident()).toMatchObject({ status: 'acknowledged' });
  });

  it('ignores Slack’s other requests', async () => {
    const { slack, post, incident } = await withCard();
    const { id } = await incident();
    expect(await post('ssl_check=1')).toBe(200);
    expect(await post(slack.press({ action_id: 'close', value: id }))).toBe(200);
    expect(await post(slack.press({ action_id: 'resolve', value: id }, { type: 'shortcut' }))).toBe(200);
    expect(await post('payload=%7B')).toBe(400);
    expect(await incident()).toMatchObject({ status: 'open' });
  });

  it('sends its private answer only to Slack', async () => {
    const { app, slack, press } = await withCard();
    const elsewhere = await app.addChannel();
    await press(
      slack.press({ action_id: 'resolve', value: app.workspaceId }, { response_url: elsewhere.url }),
    );
    expect(elsewhere.hits).toEqual([]);
  });

  it('answers Slack while the incident is locked, and still records the press', async () => {
    const { app, receive, acknowledge, incident } = await withCard();
    const { finished } = await app.runtime.sql.transaction(async (sql) => {
      await sql.query('SELECT 1 FROM incidents FOR UPDATE');
      return receive(acknowledge);
    });
    await finished;
    expect(await incident()).toMatchObject({ status: 'acknowledged' });
  });
});
