import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { invalid, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { requireSecretsForNewHost, vaultForNewHost } from './host-change';
import type { CardOptions } from './kinds/message';
import { CHANNEL_KINDS, findKind, inferKind } from './kinds/registry';
import { templateFault } from './kinds/templates';
import type { Vault } from './kinds/context';
import type { ChannelKind } from './kinds/types';
import { unmaskConfig } from './masking';
import { type ChannelConfig, type DraftChannel, findChannel, type OpenChannel, unsealChannel } from './open';
import type { channelDraftSchema } from './schema';

export function resolveKind(id: string | undefined, config: ChannelConfig): ChannelKind {
  const kind = id ? findKind(id) : typeof config.url === 'string' && inferKind(config.url);
  if (kind) return kind;
  const known = CHANNEL_KINDS.map((each) => each.id).join(', ');
  throw invalid({
    field: 'kind',
    message: id ? `Must be one of ${known}` : 'Required when there is no config.url to infer it from',
  });
}

/** Lays `patch` over `stored`; a null removes its key. */
export function mergeKeys(stored: object, patch: Record<string, unknown> = {}): Record<string, unknown> {
  const given = Object.entries(patch).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    [...new Map([...Object.entries(stored), ...given])].filter(([, value]) => value !== null),
  );
}

/** The settings that result from `given`, with the secrets of `stored` where they were left alone. */
export function resolveConfig(
  runtime: Runtime,
  kind: Pick<ChannelKind, 'settings'>,
  given: ChannelConfig,
  stored: ChannelConfig = {},
): ChannelConfig {
  const merged = mergeKeys(stored, unmaskConfig(runtime.secrets, kind, given, stored));
  return parseInput(kind.settings, merged, ['config']) as ChannelConfig;
}

export function checkTemplates(card: CardOptions): CardOptions {
  const faults = (['titleTemplate', 'bodyTemplate'] as const).flatMap((name) => {
    const message = card[name] && templateFault(card[name]);
    return message ? [{ field: `card.${name}`, message }] : [];
  });
  if (faults.length > 0) throw invalid(...faults);
  return card;
}

export function firstVault(kind: ChannelKind, now: Date): { vault: Vault; secret?: string } {
  return kind.signing?.rotate({}, now) ?? { vault: {} };
}

type Draft = z.output<typeof channelDraftSchema>;

/** The kind of a draft, and the saved channel that it is an edit of. */
export async function draftBase(
  context: Context,
  draft: Draft,
): Promise<{ kind: ChannelKind; saved?: OpenChannel }> {
  if (!draft.channelId) return { kind: resolveKind(draft.kind, draft.config) };
  const saved = unsealChannel(context, await findChannel(context, draft.channelId));
  if (draft.kind && draft.kind !== saved.kind.id) return { kind: resolveKind(draft.kind, draft.config) };
  return { kind: saved.kind, saved };
}

/** Settings from the editor, checked as on saving, as a channel that can send. */
export async function openDraft(context: Context, draft: Draft): Promise<DraftChannel> {
  const { kind, saved } = await draftBase(context, draft);
  const config = resolveConfig(context, kind, draft.config, saved?.config);
  if (saved) requireSecretsForNewHost(saved, config, draft.config);
  return {
    id: saved?.id ?? null,
    workspaceId: context.actor.workspaceId,
    name: draft.name || (saved?.name ?? 'Unsaved channel'),
    enabled: true,
    kind,
    config,
    vault: saved
      ? (vaultForNewHost(saved, config) ?? saved.vault)
      : firstVault(kind, context.clock.now()).vault,
    card: checkTemplates(draft.card),
  };
}
