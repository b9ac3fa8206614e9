import { isRecord } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import { mayEditInPlace } from '../card';
import { failureByCode, failureByText, httpFailure, isSuccess, waitFromSeconds } from '../classify';
import { jsonRequest, recordOf, replyObject } from '../json-request';
import type { Outcome } from '../outcome';
import type { ChannelKind, ClassifyContext, SendContext } from '../types';
import { TELEGRAM_ERRORS, TELEGRAM_STATUS_ERRORS } from './errors';
import { isTelegramUrl, type TelegramConfig, telegramSettings } from './settings';
import { type EditMessage, renderHtml, renderText, type SendMessage, type TelegramBody } from './text';

type Context = SendContext<TelegramConfig>;

interface TelegramReply extends HttpReply {
  chatId: string;
  /** The message that was edited, since "not modified" does not name it. */
  editedId?: number;
}

function says(reply: HttpReply, pattern: RegExp): boolean {
  return pattern.test(String(replyObject(reply).description));
}

async function sendToChat(body: TelegramBody, chatId: string, context: Context): Promise<TelegramReply> {
  const { config, message, thread, address } = context;
  const api = `${context.baseUrl('TELEGRAM', 'https://api.telegram.org')}/bot${config.botToken}`;
  // A message id means something only in its own chat.
  const earlierId = thread?.chatId === chatId ? Number(thread.messageId) : undefined;

  if (earlierId && mayEditInPlace(message)) {
    const edit: EditMessage = { ...body, chat_id: chatId, message_id: earlierId };
    const reply = await context.http(jsonRequest(`${api}/editMessageText`, edit));
    const isGone = says(reply, /message to edit not found|message can't be edited|message_id_invalid/i);
    if (!isGone) return { ...reply, chatId, editedId: earlierId };
  }
  const post: SendMessage = {
    ...body,
    chat_id: chatId,
    message_thread_id: address ? undefined : config.topicId,
    reply_parameters: earlierId ? { message_id: earlierId, allow_sending_without_reply: true } : undefined,
  };
  return { ...(await context.http(jsonRequest(`${api}/sendMessage`, post))), chatId };
}

/** A group that becomes a supergroup gets a new id, which the vault remembers under the old one. */
async function send(body: TelegramBody, context: Context): Promise<TelegramReply> {
  const named = context.address ?? context.config.chatId;
  const moved = recordOf(context.vault.movedChats)[named];
  const reply = await sendToChat(body, typeof moved === 'string' ? moved : named, context);
  const newId = recordOf(replyObject(reply).parameters).migrate_to_chat_id;
  if (typeof newId !== 'number') return reply;
  await context.updateVault((vault) => ({
    ...vault,
    movedChats: { ...(isRecord(vault.movedChats) && vault.movedChats), [named]: String(newId) },
  }));
  return sendToChat(body, String(newId), context);
}

function classify(reply: TelegramReply, { now }: ClassifyContext<TelegramConfig>): Outcome {
  const { ok, result, description, parameters, error_code: errorCode } = replyObject(reply);
  if ((isSuccess(reply) && ok !== false) || says(reply, /message is not modified/i)) {
    const messageId = recordOf(result).message_id ?? reply.editedId;
    const ref = typeof messageId === 'number' ? { chatId: reply.chatId, messageId } : undefined;
    return { ok: true, receipt: 'confirmed', ref };
  }
  const status = typeof errorCode === 'number' ? errorCode : reply.status;
  const known =
    failureByText(TELEGRAM_ERRORS, String(description)) ?? failureByCode(TELEGRAM_STATUS_ERRORS, status);
  const failure = httpFailure('Telegram', { ...reply, status }, now, known);
  return { ...failure, waitMs: waitFromSeconds(recordOf(parameters).retry_after) ?? failure.waitMs };
}

export const telegram: ChannelKind<TelegramConfig, TelegramBody, TelegramReply> = {
  id: 'telegram',
  label: 'Telegram',
  description: 'Sends messages from your bot, and edits them as an incident is acknowledged or resolved.',
  setup: [
    'In Telegram, send /newbot to @BotFather and copy the token.',
    'Add the bot to the group or channel, or start a chat with it, and write a message there.',
    'Open https://api.telegram.org/botTOKEN/getUpdates, with your token, and copy the chat’s id.',
  ],
  group: 'chat',
  previewFormat: 'telegram',
  settings: telegramSettings,
  // A group takes 20 messages a minute.
  pace: { intervalMs: 3000, burst: 1 },
  digests: true,
  render: renderHtml,
  renderPlain: renderText,
  send,
  classify,
  recognises: isTelegramUrl,
  describe: ({ chatId }) => `Chat ${chatId}`,
};
