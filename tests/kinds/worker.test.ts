import { expect, it, onTestFinished } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { MINUTE } from '@/lib/platform/clock';
import { createTestApp } from '../support/test-app';
import { DiscordWebhook } from './fixtures/discord';
import { parseText, TelegramApi } from './fixtures/telegram';

it('the worker edits an incident’s cards, and keeps a Telegram group’s new id between processes', async () => {
  const [discord, telegram] = await Promise.all([new DiscordWebhook().start(), new TelegramApi().start()]);
  onTestFinished(() => Promise.all([discord.close(), telegram.close()]).then(() => {}));
  const { config, env } = telegram.channel();
  const app = await createTestApp({ env });
  await createChannel(app.admin, { name: 'Telegram', kind: 'telegram', config });
  await createChannel(app.admin, {
    name: 'Discord',
    kind: 'discord',
    config: { url: `${discord.url}/api/webhooks/1/token` },
  });
  telegram.moved.set('-4001', -1009876543210);

  await app.emit({ title: 'Disk full', body: 'On db-1', status: 'firing', dedupKey: 'disk' });
  await app.settle();
  app.clock.advance(MINUTE);
  await app.emit({ status: 'resolved', dedupKey: 'disk' });
  await (await app.addProcess()).settle();

  expect((await app.deliveries()).map(({ status }) => status)).toEqual(Array(4).fill('delivered'));
  expect([...telegram.messages.values()].map(parseText)).toEqual([
    expect.stringMatching(/Disk full\n.*Resolved[^]*On db-1/),
  ]);
  expect(telegram.calls.filter(({ body }) => body.includes('"-4001"'))).toHaveLength(1);
  expect([...discord.messages.values()]).toMatchObject([
    {
      embeds: [
        {
          title: '✅ Disk full',
          description: 'On db-1',
          footer: { text: expect.stringContaining('Resolved') },
        },
      ],
    },
  ]);
});
