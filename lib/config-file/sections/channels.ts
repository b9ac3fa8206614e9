import { z } from 'zod';
import { CHANNEL_KINDS, findKind } from '@/lib/channels/kinds/registry';
import type { ChannelKind } from '@/lib/channels/kinds/types';
import { createChannel, deleteChannel, updateChannel } from '@/lib/channels/manage';
import { unmaskConfig } from '@/lib/channels/masking';
import { type OpenChannel, unsealChannel } from '@/lib/channels/open';
import { settingsOf } from '@/lib/channels/read';
import { channelInputSchema } from '@/lib/channels/schema';
import { invalid, parseInput } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { choiceSchema } from '@/lib/platform/schema-parts';
import type { Values } from '../paths';
import type { Section } from '../section';
import { configSecrets } from './config-secrets';

const KIND_IDS = CHANNEL_KINDS.map(({ id }) => id) as [string, ...string[]];

/** The kind is not inferred, since the URL is a secret and may not be at hand. */
const schema = channelInputSchema.extend({ kind: choiceSchema(KIND_IDS) });

function kindOf({ kind }: Values): ChannelKind | undefined {
  return findKind(String(kind).trim().toLowerCase());
}

export const channelSection: Section<OpenChannel> = {
  key: 'channels',
  noun: 'channel',
  schema,
  variants: { by: 'kind', field: 'config', schemas: CHANNEL_KINDS.map(({ id, settings }) => [id, settings]) },
  references: [{ field: 'fallbackChannelId', as: 'fallbackChannel', section: 'channels' }],
  secrets: (values) => configSecrets(CHANNEL_KINDS, values),
  comparable({ secrets }, values, stored) {
    const [kind, { config = {} }] = [kindOf(values), values];
    if (!kind || !isRecord(config)) return parseInput(schema, values);
    if (stored && kind !== stored.row.kind)
      throw invalid({
        field: 'kind',
        message: 'A channel’s kind cannot change. Give the new one another name',
      });
    const unmasked = unmaskConfig(secrets, kind, config, stored?.row.config ?? {});
    return parseInput(z.object({ ...schema.shape, config: kind.settings }), { ...values, config: unmasked });
  },
  async read(context) {
    const where = { workspaceId: context.actor.workspaceId };
    const rows = await context.db.channel.findMany({ where, orderBy: { id: 'asc' } });
    return rows.map((row) => ({
      id: row.id,
      values: settingsOf(context, row),
      row: unsealChannel(context, row),
    }));
  },
  async create(context, values) {
    const { id, secret } = await createChannel(context, values);
    return { id, issued: secret ? { secret } : undefined };
  },
  update(context, { id, row }, values) {
    const { config, ...rest } = parseInput(schema, values);
    const removed = Object.fromEntries(Object.keys(row.config).map((key) => [key, null]));
    return updateChannel(context, id, { ...rest, config: { ...removed, ...config } });
  },
  delete: deleteChannel,
};
