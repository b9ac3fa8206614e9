import { describe, expect, it } from 'vitest';
import { receiveSlackRequest } from '@/lib/callbacks/slack';
import { MINUTE } from '@/lib/platform/clock';
import { SIGNING_SECRET, withSlackChannel } from '../chat-apps/set-up';
import { buttonsOf, signAsSlack } from '../support/stand-ins/slack';
import { helpersFor } from './set-up';

async function withDirectMessage() {
  const { app, slack } = await withSlackChannel();
  const helpers = helpersFor(app);
  await helpers.pageInTurn({
    'First line': { kind: 'slack', address: 'primary@example.com' },
    'Second line': { kind: 'slack', address: 'backup@example.com' },
  });
  await helpers.fire();
  const direct = slack.messages.find(({ channel }) => channel === 'D01PRIMARY');
  const [acknowledge, resolve] = buttonsOf(direct);
  async function press(button, channel = direct.channel) {
    const body = slack.press(button, { container: { type: 'message_attachment', channel_id: channel } });
    const headers = new Headers(signAsSlack(SIGNING_SECRET, body, app.clock.now()));
    const { finished } = await receiveSlackRequest(app.runtime, headers, Buffer.from(body));
    await finished;
    await helpers.flush();
  }
  return { ...helpers, slack, direct, acknowledge, resolve, press };
}

describe('a button in a Slack direct message', () => {
  it('acts in the recipient’s name, and confirms it', async () => {
    const { app, slack, direct, acknowledge, resolve, press, incident } = await withDirectMessage();
    await press(acknowledge);
    expect(await incident()).toMatchObject({ acknowledgedBy: 'First line (Slack)' });
    expect(slack.responses).toMatchObject([{ text: 'You have acknowledged incident #1.' }]);
    await app.pass(15 * MINUTE, 5 * MINUTE);
    expect(slack.messages).toHaveLength(2);

    await press(resolve);
    expect(direct.text).toContain('Resolved by First line (Slack)');
    expect(buttonsOf(direct)).toEqual([]);
  });

  it('lends that name to no press on the channel’s card', async () => {
    const { slack, direct, acknowledge, press, incident } = await withDirectMessage();
    await press(acknowledge, slack.messages.find((message) => message !== direct).channel);
    expect(await incident()).toMatchObject({ acknowledgedBy: 'primary (Slack)' });
    expect(slack.responses).toEqual([]);
  });
});
