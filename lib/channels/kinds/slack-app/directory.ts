import { z } from 'zod';
import { MINUTE } from '@/lib/platform/clock';
import type { Directory, DirectoryChoice } from '../app-types';
import { type Listing, readListing } from '../listing';
import { isSendFailure, type SendFailure } from '../outcome';
import { callSlack, type SlackContext } from './api';
import type { SlackAppConfig } from './settings';

const channelSchema = z.object({
  id: z.string(),
  name: z.string(),
  is_private: z.boolean().optional(),
  is_member: z.boolean().optional(),
});

const memberSchema = z.object({
  id: z.string(),
  name: z.string(),
  deleted: z.boolean().optional(),
  is_bot: z.boolean().optional(),
  profile: z.object({ display_name: z.string().nullish(), real_name: z.string().nullish() }).optional(),
});

export type SlackChannel = z.output<typeof channelSchema>;
export type SlackMember = z.output<typeof memberSchema>;

const paging = { response_metadata: z.object({ next_cursor: z.string().optional() }).optional() };

function pageQuery(cursor: string | undefined): Record<string, string> {
  return { limit: '500', ...(cursor && { cursor }) };
}

export function lacksScope(error: unknown): boolean {
  return isSendFailure(error) && error.failure.code === 'missing_scope';
}

function channelListing(context: SlackContext, types: string): Listing<SlackChannel> {
  return {
    key: `slack-channels:${types}`,
    async page(cursor) {
      const query = { ...pageQuery(cursor), types, exclude_archived: 'true' };
      const shape = { channels: z.array(channelSchema), ...paging };
      const page = await callSlack(context, 'conversations.list', { query }, shape);
      return { items: page.channels, next: page.response_metadata?.next_cursor };
    },
  };
}

/** A missing scope is remembered for a while, since asking with every message would run into the rate limit. */
async function readChannels(context: SlackContext, types: string, fresh: boolean): Promise<SlackChannel[]> {
  const memory = await context.cached(`slack-scope:${types}`, MINUTE, () =>
    Promise.resolve<{ refusal?: SendFailure }>({}),
  );
  if (memory.refusal) throw memory.refusal;
  try {
    return await readListing(context, channelListing(context, types), fresh);
  } catch (error) {
    if (isSendFailure(error) && lacksScope(error)) memory.refusal = error;
    throw error;
  }
}

/** Private channels need a scope of their own, and an app without it still sees the public ones. */
export async function listChannels(context: SlackContext, fresh: boolean): Promise<SlackChannel[]> {
  try {
    return await readChannels(context, 'public_channel,private_channel', fresh);
  } catch (error) {
    if (!lacksScope(error)) throw error;
    return readChannels(context, 'public_channel', fresh);
  }
}

export function listMembers(context: SlackContext, fresh: boolean): Promise<SlackMember[]> {
  const listing: Listing<SlackMember> = {
    key: 'slack-members',
    async page(cursor) {
      const shape = { members: z.array(memberSchema), ...paging };
      const page = await callSlack(context, 'users.list', { query: pageQuery(cursor) }, shape);
      const people = page.members.filter(
        ({ id, deleted, is_bot }) => !deleted && !is_bot && id !== 'USLACKBOT',
      );
      return { items: people, next: page.response_metadata?.next_cursor };
    },
  };
  return readListing(context, listing, fresh);
}

function channelChoice({ name, is_private, is_member }: SlackChannel): DirectoryChoice {
  const remark = is_private ? ' (private)' : is_member === false ? ' (app not invited)' : '';
  return { value: `#${name}`, label: `#${name}${remark}` };
}

function memberChoice({ name, profile }: SlackMember): DirectoryChoice {
  const shown = [profile?.real_name, profile?.display_name].find(Boolean);
  return { value: `@${name}`, label: shown ? `@${name} (${shown})` : `@${name}` };
}

export const slackDirectory: Directory<SlackAppConfig> = {
  field: 'destination',
  async choices(context, fresh) {
    const channels = await listChannels(context, fresh);
    const members = await listMembers(context, fresh).catch((error: unknown) => {
      if (lacksScope(error)) return [];
      throw error;
    });
    return [...channels.map(channelChoice), ...members.map(memberChoice)];
  },
};
