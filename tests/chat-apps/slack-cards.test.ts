import { describe, expect, it } from 'vitest';
import { updateChannel } from '@/lib/channels/manage';
import { actOnIncident } from '@/lib/incidents/act';
import { openBench } from '../kinds/bench';
import { messageOf } from '../kinds/messages';
import { buttonsOf, slackError } from '../support/stand-ins/slack';
import { ALERT, startSlack, withSlackChannel } from './set-up';

const LONG_TEXT = `${'Größe '.repeat(2000)}the very end`;

describe('an incident in Slack', () => {
  it('keeps one card, and replies only with news that needs attention', async () => {
    const { app, slack, deliver, flush, incident } = await withSlackChannel();
    await deliver(ALERT);
    const card = slack.messages[0]!;
    expect(buttonsOf(card).map(({ action_id }) => action_id)).toEqual(['acknowledge', 'resolve']);

    await deliver({ ...ALERT, severity: 'critical' });
    expect(card.text).toContain('Critical');
    expect(slack.messages[1]).toMatchObject({ thread_ts: card.ts, reply_broadcast: true });

    await actOnIncident(app.admin, (await incident()).id, 'acknowledge');
    await flush();
    expect(card.text).toContain('Acknowledged by The admin');
    expect(buttonsOf(card).map(({ action_id }) => action_id)).toEqual(['resolve']);

    await deliver({ ...ALERT, status: 'resolved' });
    expect(card.text).toContain('Resolved');
    expect(buttonsOf(card)).toEqual([]);
    expect(slack.messages).toHaveLength(2);
    expect((await app.deliveries()).map(({ status }) => status)).toEqual(Array(4).fill('delivered'));
  });

  it('has no buttons without a signing secret', async () => {
    const { slack, deliver } = await withSlackChannel({ signingSecret: '' });
    await deliver(ALERT);
    expect(slack.messages.map(buttonsOf)).toEqual([[]]);
  });

  it('gets a new card when the first was deleted, and edits that one from then on', async () => {
    const { slack, deliver } = await withSlackChannel({ destination: 'backup@example.com' });
    await deliver(ALERT);
    slack.messages = [];
    await deliver({ ...ALERT, status: 'acknowledged' });
    await deliver({ ...ALERT, status: 'resolved' });
    expect(slack.messages).toMatchObject([
      { channel: 'D03BACKUP0', text: expect.stringContaining('Resolved') },
    ]);
  });

  it('gets a new card when the destination has changed', async () => {
    const { app, channelId, slack, deliver } = await withSlackChannel();
    await deliver(ALERT);
    await updateChannel(app.admin, channelId, { config: { destination: '#general' } });
    await deliver({ ...ALERT, status: 'resolved' });
    expect(slack.messages.map(({ channel }) => channel)).toEqual(['C05OPS0000', 'C01GENERAL']);
  });

  it('loses its old blocks when an edit falls back to plain text', async () => {
    const { slack, deliver } = await withSlackChannel();
    await deliver(ALERT);
    slack.failNext('chat.update', slackError('invalid_blocks'));
    await deliver({ ...ALERT, status: 'resolved' });
    expect(slack.messages).toMatchObject([
      { text: expect.stringContaining('Resolved'), blocks: [], attachments: [] },
    ]);
  });

  it('stays resolved when an old escalation is replayed', async () => {
    const slack = await startSlack();
    const config = { botToken: slack.botToken, destination: '#ops' };
    const { send } = openBench('slack-app', { config, env: { TOCSIN_BASE_URL_SLACK: slack.url } });
    for (const step of ['opened', 'escalated', 'resolved', 'escalated'] as const)
      await send(messageOf({}, step));
    expect(slack.messages).toMatchObject([
      { text: expect.stringContaining('Resolved') },
      { reply_broadcast: true },
      { reply_broadcast: false },
    ]);
  });
});

describe('a card that had to be shortened', () => {
  it('gets its full text as a file in its thread, once', async () => {
    const { slack, deliver } = await withSlackChannel({ destination: '@backup' });
    await deliver({ ...ALERT, body: LONG_TEXT });
    await deliver({ ...ALERT, status: 'acknowledged' });
    await deliver({ title: 'Short enough' });
    expect(slack.files).toMatchObject([
      { channel: 'D03BACKUP0', threadTs: slack.messages[0]!.ts, content: expect.stringContaining(LONG_TEXT) },
    ]);
    expect(JSON.stringify(slack.messages)).not.toContain('the very end');
  });

  it('keeps redacted snippets out of the file', async () => {
    const { slack, deliver } = await withSlackChannel();
    await deliver({
      title: 'Scan',
      body: LONG_TEXT,
      findings: [{ title: 'Leaked key', snippet: 'AKIA0123456789' }],
    });
    expect(slack.files[0]!.content).toContain('Leaked key');
    expect(slack.files[0]!.content).not.toContain('AKIA0123456789');
  });

  it.for([
    ['files.getUploadURLExternal', slackError('missing_scope', { needed: 'files:write' }), /files:write/],
    [
      'files.getUploadURLExternal',
      { status: 200, body: { ok: true, file_id: 'F1', upload_url: 'https://files.invalid/' } },
      /form/,
    ],
    ['/upload/', { status: 503 }, /file store/],
    ['files.completeUploadExternal', slackError('storage_limit_reached'), /storage/],
  ] as const)('is delivered once, with a warning, when %s fails', async ([path, answer, reason]) => {
    const { app, slack, deliver, flush, health } = await withSlackChannel();
    slack.failNext(path, answer);
    await deliver({ title: 'Report', body: LONG_TEXT });
    await flush();
    expect(slack.messages).toHaveLength(1);
    const [delivery] = await app.deliveries();
    expect(delivery).toMatchObject({ status: 'delivered', attemptCount: 1 });
    expect(delivery!.warnings.at(-1)).toMatch(reason);
    expect(await health()).toMatchObject({ status: 'healthy' });
  });

  it('has the card, not the upload, stored with its attempt', async () => {
    const { app, slack, deliver } = await withSlackChannel();
    await deliver({ title: 'Report', body: LONG_TEXT });
    expect(slack.files).toHaveLength(1);
    const { request } = await app.runtime.db.attempt.findFirstOrThrow();
    expect(request).toMatchObject({
      target: expect.stringMatching(/chat\.postMessage$/),
      body: expect.stringContaining('Shortened to fit'),
    });
  });

  it('gets no file when that is switched off', async () => {
    const { slack, deliver } = await withSlackChannel({ attachFullText: false });
    await deliver({ title: 'Report', body: LONG_TEXT });
    expect([slack.messages.length, slack.files.length]).toEqual([1, 0]);
  });
});
