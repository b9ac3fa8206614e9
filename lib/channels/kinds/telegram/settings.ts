import type { z } from 'zod';
import { numberField, secretField, settingsObject, textField } from '../settings';
import { isOnDomain } from '../urls';

export function isTelegramUrl(url: URL): boolean {
  return isOnDomain(url, 'api.telegram.org');
}

/** Other tools take one URL, `https://api.telegram.org/botTOKEN/sendMessage?chat_id=ID`. */
function adoptUrl(given: Record<string, unknown>): Record<string, unknown> {
  const { url: pastedUrl, ...rest } = given;
  const pasted = pastedUrl ?? given.botToken;
  const url = typeof pasted === 'string' ? URL.parse(pasted.trim()) : null;
  if (!url || !isTelegramUrl(url)) return given;
  return {
    ...rest,
    botToken: /\/bot([^/]+)/.exec(url.pathname)?.[1]?.replace(/%3A/i, ':') ?? rest.botToken,
    chatId: url.searchParams.get('chat_id') ?? rest.chatId,
    topicId: url.searchParams.get('message_thread_id') ?? rest.topicId,
  };
}

export const telegramSettings = settingsObject(
  {
    botToken: secretField({
      label: 'Bot token',
      placeholder: '123456789:AA…',
      pattern: [/^\d+:[\w-]+$/, 'A bot token is digits, a colon and a key, as BotFather gives it'],
    }),
    chatId: textField({
      label: 'Chat id',
      help: 'A number, which is negative for a group, or the @name of a public channel.',
      placeholder: '-1001234567890',
      pattern: [/^(-?\d+|@\w+)$/, 'A chat id is a number, or @ and the name of a public channel'],
    }),
    topicId: numberField({
      label: 'Topic id',
      help: 'For a group with topics.',
      min: 1,
      optional: true,
      advanced: true,
    }),
  },
  adoptUrl,
);

export type TelegramConfig = z.output<typeof telegramSettings>;
