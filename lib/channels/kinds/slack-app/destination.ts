import { z } from 'zod';
import { HOUR } from '@/lib/platform/clock';
import { isSendFailure, SendFailure } from '../outcome';
import { callSlack, type SlackContext } from './api';
import { lacksScope, listChannels, listMembers, type SlackMember } from './directory';

/** As Slack writes a mention, or as "Copy link" gives it. */
const WRAPPED_ID = /^<[#@]([CGDUW][A-Z0-9]{8,})(?:\|.*)?>$|^https:\/\/.*\/([CGDUW][A-Z0-9]{8,})(?:[/?].*)?$/;
const CERTAIN_ID = /^[CGDUW]0[A-Z0-9]{7,}$/i;
/** Older ids lack the zero, so they look like a channel's name, such as `deploys2027`. */
const POSSIBLE_ID = /^(?=.*\d)[CGDUW][A-Z0-9]{8,10}$/i;
const EMAIL = /^[^@#\s]+@[^@\s]+$/;

function folded(name: string | null | undefined): string {
  return (name ?? '').normalize('NFC').trim().toLowerCase();
}

function unusable(code: string, cause: string, fix: string): SendFailure {
  return new SendFailure({ ok: false, class: 'credential', destinationOnly: true, code, cause, fix });
}

function noSuchMember(typed: string): SendFailure {
  const fix = 'Use the email address of the member’s Slack account, or their member id.';
  return unusable('users_not_found', `The Slack workspace has no member ${typed}.`, fix);
}

async function channelId(context: SlackContext, typed: string, fresh: boolean): Promise<string> {
  const name = folded(typed.replace(/^#/, ''));
  const asId = POSSIBLE_ID.test(typed) ? typed.toUpperCase() : undefined;
  try {
    const channels = await listChannels(context, fresh);
    const found = channels.find((channel) => folded(channel.name) === name || channel.id === asId);
    if (found) return found.id;
  } catch (error) {
    if (!lacksScope(error)) throw error;
    // An app that may only write can still post to a channel by its name.
    return asId === typed ? typed : `#${name}`;
  }
  if (asId) return asId;
  if (!fresh) return channelId(context, typed, true);
  throw unusable(
    'channel_not_found',
    `The Slack app sees no channel #${name}.`,
    'Check the name. If the channel is private, invite the app with /invite and give it the groups:read scope.',
  );
}

/** A user name is unique; the names that people choose for themselves are not. */
function membersCalled(members: SlackMember[], name: string): SlackMember[] {
  const matches = [
    members.filter((member) => folded(member.name) === name),
    members.filter(({ profile }) => folded(profile?.display_name) === name),
    members.filter(({ profile }) => folded(profile?.real_name) === name),
  ];
  return (name ? matches.find((found) => found.length > 0) : undefined) ?? [];
}

async function memberId(context: SlackContext, typed: string, fresh: boolean): Promise<string> {
  const [member, other] = membersCalled(await listMembers(context, fresh), folded(typed.slice(1)));
  if (member && !other) return member.id;
  if (!fresh) return memberId(context, typed, true);
  if (!member) throw noSuchMember(typed);
  const fix = 'Use the member’s email address or member id instead.';
  throw unusable('ambiguous_member', `Several members of the Slack workspace are called ${typed}.`, fix);
}

function memberIdByEmail(context: SlackContext, email: string): Promise<string> {
  return context.cached(`slack-email:${email}`, HOUR, async () => {
    try {
      const shape = { user: z.object({ id: z.string() }) };
      return (await callSlack(context, 'users.lookupByEmail', { query: { email } }, shape)).user.id;
    } catch (error) {
      throw isSendFailure(error) && error.failure.code === 'users_not_found' ? noSuchMember(email) : error;
    }
  });
}

/** What `chat.postMessage` takes as its channel, for a destination as a person typed it. */
export async function resolveDestination(
  context: SlackContext,
  typed: string,
  fresh = false,
): Promise<string> {
  const [, mentioned, linked] = WRAPPED_ID.exec(typed) ?? [];
  const id = mentioned ?? linked ?? CERTAIN_ID.exec(typed)?.[0];
  if (id) return id.toUpperCase();
  if (EMAIL.test(typed)) return memberIdByEmail(context, folded(typed));
  return typed.startsWith('@') ? memberId(context, typed, fresh) : channelId(context, typed, fresh);
}
