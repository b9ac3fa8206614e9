import { createHmac } from 'node:crypto';
import type { Button, KnownBlock } from '@slack/types';
import { slackBlocksSchema } from './slack-blocks';
import { type Answer, bearerOf, type Call, StandIn } from './stand-in';

/** Far below what is asked for, since Slack may answer with fewer. */
const PAGE_SIZE = 2;
const MOST_EDITED_TEXT = 4000;
const MOST_FILE_BYTES = 1024 ** 3;

const SCOPES: Record<string, string> = {
  'chat.postMessage': 'chat:write',
  'chat.update': 'chat:write',
  'conversations.list': 'channels:read',
  'users.list': 'users:read',
  'users.lookupByEmail': 'users:read.email',
  'files.getUploadURLExternal': 'files:write',
  'files.completeUploadExternal': 'files:write',
};
const TAKES_JSON = ['chat.postMessage', 'chat.update', 'files.completeUploadExternal'];

export interface SlackMessage {
  channel: string;
  ts: string;
  text: string;
  blocks?: KnownBlock[];
  attachments?: { color?: string; blocks?: KnownBlock[] }[];
  thread_ts?: string;
  reply_broadcast?: boolean;
}

interface SlackFile {
  id: string;
  filename: string;
  length: number;
  content?: string;
  bytes?: Buffer;
  channel?: string;
  threadTs?: string;
}

type Arguments = Partial<SlackMessage> &
  Partial<Record<'cursor' | 'types' | 'email' | 'filename' | 'length' | 'channel_id', string>> & {
    files?: { id: string }[];
  };

export function slackError(error: string, more: object = {}): Answer {
  return { status: 200, body: { ok: false, error, ...more } };
}

const ok = (fields: object): Answer => ({ status: 200, body: { ok: true, ...fields } });

function blocksOf({ blocks = [], attachments = [] }: Partial<SlackMessage>): KnownBlock[] {
  return [...blocks, ...attachments.flatMap((attachment) => attachment.blocks ?? [])];
}

export function buttonsOf(message: SlackMessage): Button[] {
  const elements = blocksOf(message).flatMap((block) => (block.type === 'actions' ? block.elements : []));
  return elements.filter((element) => element.type === 'button');
}

/** The headers with which Slack vouches for a request that it sends. */
export function signAsSlack(secret: string, body: string, at: Date): Record<string, string> {
  const timestamp = String(Math.floor(at.getTime() / 1000));
  const signature = createHmac('sha256', secret).update(`v0:${timestamp}:${body}`).digest('hex');
  return { 'x-slack-request-timestamp': timestamp, 'x-slack-signature': `v0=${signature}` };
}

/** Slack's Web API for one workspace with one app installed. */
export class SlackStandIn extends StandIn {
  readonly botToken = 'xoxb-stand-in-bot-token';
  scopes = [...Object.values(SCOPES), 'groups:read'];
  channels = [
    { id: 'C01GENERAL', name: 'general', is_member: true, is_private: false, is_archived: false },
    { id: 'C02RANDOM0', name: 'random', is_member: false, is_private: false, is_archived: false },
    { id: 'C03OLDOPS0', name: 'old-ops', is_member: true, is_private: false, is_archived: true },
    { id: 'C04OLDDEV0', name: 'old-dev', is_member: true, is_private: false, is_archived: true },
    { id: 'C05OPS0000', name: 'ops', is_member: true, is_private: false, is_archived: false },
    { id: 'G06SECRET0', name: 'security', is_member: true, is_private: true, is_archived: false },
  ];
  members = [
    { id: 'U01PRIMARY', name: 'primary', profile: { display_name: 'On Call', email: 'primary@example.com' } },
    { id: 'U02LEFT000', name: 'left', deleted: true, profile: { display_name: 'Day Shift' } },
    { id: 'U03BACKUP0', name: 'backup', profile: { display_name: 'On Call', email: 'backup@example.com' } },
    { id: 'U04DAYS000', name: 'days', profile: { display_name: 'Day Shift', email: 'days@example.com' } },
  ];
  messages: SlackMessage[] = [];
  readonly files: SlackFile[] = [];

  /** What was said to single people through a press's `response_url`. */
  get responses(): unknown[] {
    return this.callsTo('/actions/').map(({ body }) => JSON.parse(body) as unknown);
  }

  /** The body that Slack posts to the app's request URL when a member presses `button`. */
  press({ action_id, value }: Pick<Button, 'action_id' | 'value'>, more: object = {}): string {
    const payload = {
      type: 'block_actions',
      user: { id: 'U01PRIMARY', username: 'primary' },
      actions: [{ type: 'button', action_id, value }],
      response_url: `${this.url}/actions/1`,
      ...more,
    };
    return new URLSearchParams({ payload: JSON.stringify(payload) }).toString();
  }

  protected answer(call: Call): Answer {
    const [, area, name = ''] = call.url.pathname.split('/');
    if (area === 'actions') return { status: 200, body: 'ok' };
    if (area === 'upload') return this.takeBytes(name, call.bytes ?? Buffer.from(call.body));
    const needed = SCOPES[name];
    if (area !== 'api' || !needed) return slackError('unknown_method');
    if (bearerOf(call) !== this.botToken) return slackError(bearerOf(call) ? 'invalid_auth' : 'not_authed');
    if (!this.scopes.includes(needed)) return slackError('missing_scope', { needed });
    const isJson = call.headers['content-type']?.startsWith('application/json');
    if (isJson && !TAKES_JSON.includes(name)) return slackError('invalid_arguments');
    const form = [...call.url.searchParams, ...new URLSearchParams(call.body)];
    return this.run(name, (isJson ? JSON.parse(call.body) : Object.fromEntries(form)) as Arguments);
  }

  private run(method: string, given: Arguments): Answer {
    switch (method) {
      case 'conversations.list': {
        const wantsPrivate = given.types?.includes('private_channel') ?? false;
        if (wantsPrivate && !this.scopes.includes('groups:read')) {
          return slackError('missing_scope', { needed: 'groups:read' });
        }
        const visible = this.channels.filter((channel) => wantsPrivate || !channel.is_private);
        return this.page('channels', visible, given.cursor, (channel) => !channel.is_archived);
      }
      case 'users.list':
        return this.page('members', this.members, given.cursor, () => true);
      case 'users.lookupByEmail': {
        const user = this.members.find(({ profile }) => profile.email === given.email);
        return user ? ok({ user }) : slackError('users_not_found');
      }
      case 'files.getUploadURLExternal': {
        if (!given.filename || !(Number(given.length) > 0)) return slackError('invalid_arguments');
        if (Number(given.length) > MOST_FILE_BYTES) return slackError('file_upload_size_restricted');
        const id = `F${this.calls.length}`;
        this.files.push({ id, filename: given.filename ?? '', length: Number(given.length) });
        return ok({ file_id: id, upload_url: `${this.url}/upload/${id}` });
      }
      case 'files.completeUploadExternal': {
        const file = this.files.find(({ id }) => id === given.files?.[0]?.id);
        // A file is completed only once.
        if (file?.content === undefined || file.channel) return slackError('file_not_found');
        if (!/^[CGD]/.test(given.channel_id ?? '')) return slackError('invalid_channel');
        Object.assign(file, { channel: given.channel_id, threadTs: given.thread_ts });
        return ok({ files: [{ id: file.id }] });
      }
      default:
        return this.write(given, method === 'chat.update');
    }
  }

  /** Filters after paging, as Slack does, so a page can be empty and still not be the last. */
  private page<Item>(
    key: string,
    all: Item[],
    cursor: string | undefined,
    keep: (item: Item) => boolean,
  ): Answer {
    const start = Number(cursor ?? 0);
    if (Number.isNaN(start)) return slackError('invalid_cursor');
    const end = start + PAGE_SIZE;
    const next_cursor = end < all.length ? String(end) : '';
    return ok({ [key]: all.slice(start, end).filter(keep), response_metadata: { next_cursor } });
  }

  private takeBytes(fileId: string, bytes: Buffer): Answer {
    const file = this.files.find(({ id }) => id === fileId);
    if (file?.length !== bytes.length) return { status: 400, body: 'Wrong length' };
    Object.assign(file, { bytes, content: bytes.toString() });
    return { status: 200, body: `OK - ${file.length}` };
  }

  private write({ channel: target = '', text = '', ...rest }: Arguments, isEdit: boolean): Answer {
    const direct = this.members.find(({ id }) => target === `D${id.slice(1)}` || (!isEdit && target === id));
    const room = this.channels.find(({ id, name }) => target === id || (!isEdit && target === `#${name}`));
    const channel = direct ? `D${direct.id.slice(1)}` : room?.id;
    if (!channel) return slackError('channel_not_found');
    if (room?.is_archived) return slackError('is_archived');
    if (room && !room.is_member) return slackError('not_in_channel');
    if (!text && blocksOf(rest).length === 0) return slackError('no_text');
    if (!slackBlocksSchema.safeParse(blocksOf(rest)).success) return slackError('invalid_blocks');

    const find = (ts: unknown): SlackMessage | undefined =>
      this.messages.find((message) => message.channel === channel && message.ts === ts);
    if (isEdit) {
      const message = find(rest.ts);
      if (!message) return slackError('message_not_found');
      if (text.length > MOST_EDITED_TEXT) return slackError('msg_too_long');
      // What an edit leaves out stays as it was.
      Object.assign(message, rest, { text });
      return ok({ channel, ts: message.ts });
    }
    if (rest.thread_ts && !find(rest.thread_ts)) return slackError('cannot_reply_to_message');
    // The trailing zeros are lost by anyone who treats it as a number.
    const ts = `${1_700_000_000 + this.calls.length}.000100`;
    this.messages.push({ ...rest, channel, text, ts });
    return ok({ channel, ts });
  }
}
