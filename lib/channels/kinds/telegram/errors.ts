import { CHECK_TEMPLATES, type ErrorTable, NO_FIX_NEEDED } from '../classify';

/** Matched against the description, first row first. */
export const TELEGRAM_ERRORS: ErrorTable = [
  {
    codes: ['chat not found'],
    class: 'credential',
    destinationOnly: true,
    cause: 'Telegram knows no such chat for this bot.',
    fix: 'Check the chat id, and add the bot to the chat or have the person start it.',
  },
  {
    codes: ['bot was blocked by the user', "bot can't initiate conversation"],
    class: 'credential',
    destinationOnly: true,
    cause: 'The person has blocked the bot, or never started it.',
    fix: 'Ask them to open the bot in Telegram and choose Start.',
  },
  {
    codes: ['bot was kicked', 'bot is not a member', 'not enough rights', 'need administrator rights'],
    class: 'credential',
    destinationOnly: true,
    cause: 'The bot is not in the Telegram chat, or may not post there.',
    fix: 'Add the bot to the chat again and let it send messages.',
  },
  {
    codes: ['user is deactivated', 'group chat was deleted'],
    class: 'credential',
    destinationOnly: true,
    cause: 'The Telegram account or group no longer exists.',
    fix: 'Enter the id of another chat.',
  },
  {
    codes: ['message thread not found', 'topic_closed'],
    class: 'credential',
    destinationOnly: true,
    cause: 'The topic is closed, or is not in this Telegram group.',
    fix: 'Correct or clear the topic id.',
  },
  {
    codes: ['upgraded to a supergroup'],
    class: 'retry',
    cause: 'The Telegram group became a supergroup, which has a new id.',
    fix: NO_FIX_NEEDED,
  },
  {
    codes: [
      'text is empty',
      'is too long',
      "can't parse entities",
      'entities_too_long',
      'message to be replied not found',
      'message to edit not found',
    ],
    class: 'message',
    malformed: true,
    cause: 'Telegram rejected the form of the message.',
    fix: CHECK_TEMPLATES,
  },
];

/** Matched against the status. A malformed token gives 404. */
export const TELEGRAM_STATUS_ERRORS: ErrorTable = [
  {
    codes: [401, 404],
    class: 'credential',
    cause: 'Telegram does not accept the bot token.',
    fix: 'Copy the token from BotFather again.',
  },
];
