import type { z } from 'zod';
import { booleanField, settingsObject, textField, urlField } from '../settings';
import { CUT_OFF, isOnDomain } from '../urls';

export function isDiscordUrl(url: URL): boolean {
  return isOnDomain(url, 'discord.com', 'discordapp.com');
}

function fault(url: URL): string | undefined {
  if (!isDiscordUrl(url) || /\/webhooks\/\d+\/[\w-]+\/?$/.test(url.pathname)) return undefined;
  if (/\/webhooks\/\d+\/[\w-]+\/(slack|github)\/?$/.test(url.pathname))
    return 'Remove /slack or /github from the end of this URL';
  if (url.pathname.includes('/webhooks')) return `${CUT_OFF}: a Discord webhook ends in /webhooks/ID/TOKEN`;
  return 'This is a link to Discord, not a webhook. Create one under the channel’s Integrations';
}

export const discordSettings = settingsObject({
  url: urlField({ label: 'Webhook URL', placeholder: 'https://discord.com/api/webhooks/…', fault }),
  forum: booleanField({
    label: 'Forum channel',
    help: 'Starts a forum post for each incident or notice.',
    advanced: true,
  }),
  threadId: textField({
    label: 'Thread id',
    help: 'Posts everything into this existing thread.',
    pattern: [/^\d+$/, 'A thread id has only digits'],
    optional: true,
    advanced: true,
    showWhen: { field: 'forum', values: [false] },
  }),
});

export type DiscordConfig = z.output<typeof discordSettings>;
