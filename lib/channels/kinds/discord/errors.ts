import { CHECK_TEMPLATES, type ErrorTable, NO_FIX_NEEDED } from '../classify';

export const UNKNOWN_CHANNEL = 10003;
export const UNKNOWN_MESSAGE = 10008;
export const CLOSED_THREAD = [50083, 160005];

export const DISCORD_ERRORS: ErrorTable = [
  {
    codes: [10015, 50027],
    class: 'credential',
    cause: 'Discord does not know this webhook: it was deleted, or its URL is wrong.',
    fix: 'Create a new webhook under the Discord channel’s Integrations and paste its URL.',
  },
  {
    codes: [UNKNOWN_CHANNEL],
    class: 'credential',
    cause: 'The Discord channel or thread no longer exists.',
    fix: 'Correct the thread id, or paste the URL of a webhook in a channel that exists.',
  },
  {
    codes: [220001, 220002, 220003],
    class: 'credential',
    cause: 'The thread settings do not suit the Discord channel.',
    fix: 'For a forum, switch on “Forum channel” or give a thread id. For any other channel, switch it off.',
  },
  {
    codes: [40333],
    class: 'credential',
    cause: 'Cloudflare blocked the request before it reached Discord.',
    fix: 'Check that no proxy removes or changes the User-Agent header.',
  },
  {
    codes: [50035, 50006, 50109, 40005],
    class: 'message',
    malformed: true,
    cause: 'Discord rejected the form or size of the message.',
    fix: CHECK_TEMPLATES,
  },
  {
    codes: [200000, 240000],
    class: 'message',
    cause: 'Discord’s AutoMod or its filter for harmful links blocked the message.',
    fix: 'Reword the event, or exempt the Discord channel from the rule.',
  },
  {
    codes: [UNKNOWN_MESSAGE, ...CLOSED_THREAD],
    class: 'message',
    cause: 'The Discord message is gone, or its thread is archived or locked.',
    fix: 'Unlock the thread, or change the channel’s thread id.',
  },
  {
    codes: [30046],
    class: 'retry',
    throttled: true,
    cause: 'Discord allows no more edits of older messages for now.',
    fix: NO_FIX_NEEDED,
  },
];
