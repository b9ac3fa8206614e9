import { z } from 'zod';
import { eventInputSchema } from '@/lib/events/schema';
import { choiceSchema, idSchema, nameSchema } from '@/lib/platform/schema-parts';
import { type Filter, filterSchema } from '@/lib/routing/filter-schema';
import type { FormField } from './kinds/form-schema';
import { type CardOptions, cardOptionsSchema } from './kinds/message';
import type { Diagnosis } from './kinds/outcome';
import type { ChannelKind, PreviewFormat, Rendered } from './kinds/types';

const kindIdSchema = z.string().trim().toLowerCase();
/** Checked against the kind's own schema once the kind is known. */
const configSchema = z.record(z.string(), z.unknown());

export const channelInputSchema = z.strictObject({
  name: nameSchema,
  kind: kindIdSchema.optional(),
  config: configSchema.default({}),
  enabled: z.boolean().default(true),
  /** Null: only what is addressed to the channel. */
  filter: filterSchema.nullable().default({}),
  card: cardOptionsSchema.prefault({}),
  fallbackChannelId: idSchema.nullable().default(null),
});

export type ChannelInput = z.input<typeof channelInputSchema>;

/**
 * `config` and `card` merge key by key, and null removes a key. A secret that is left out, or sent
 * back masked as it was shown, is kept. `filter` is replaced whole.
 */
export const channelPatchSchema = z
  .strictObject({
    name: nameSchema,
    kind: kindIdSchema,
    config: configSchema,
    enabled: z.boolean(),
    filter: filterSchema.nullable(),
    card: configSchema,
    fallbackChannelId: idSchema.nullable(),
  })
  .partial();

/** Settings that may not be saved yet. With `channelId`, masked secrets stand for that channel's. */
export const channelDraftSchema = z.strictObject({
  channelId: idSchema.optional(),
  name: z.string().trim().max(100).optional(),
  kind: kindIdSchema.optional(),
  config: configSchema.default({}),
  card: cardOptionsSchema.prefault({}),
});

export const PREVIEW_STATES = ['notice', 'open', 'acknowledged', 'resolved'] as const;

export const previewInputSchema = channelDraftSchema.extend({
  /** One of `event` and `eventId`; with neither, a sample. */
  event: eventInputSchema.optional(),
  eventId: idSchema.optional(),
  /** By default, what the event's own status implies. */
  state: choiceSchema(PREVIEW_STATES).optional(),
});

export interface Preview extends Rendered<unknown> {
  kind: string;
  format: PreviewFormat;
}

export const resumeSchema = z.strictObject({ held: choiceSchema(['send', 'discard']).default('send') });

export const rotateSecretSchema = z.strictObject({
  /** How long the old secret goes on signing beside the new one. */
  overlapSeconds: z
    .int()
    .min(0)
    .max(30 * 86_400)
    .default(86_400),
});

export type HealthStatus = 'untried' | 'healthy' | 'failing' | 'paused' | 'disabled';

export interface ChannelHealth {
  status: HealthStatus;
  /** `credential` waits for a person; `failures` is probed and resumes by itself. */
  pauseReason: 'credential' | 'failures' | null;
  pausedAt: string | null;
  failureStreak: number;
  lastSuccessAt: string | null;
  lastFailureAt: string | null;
  /** The newest failure, until something succeeds. */
  diagnosis: Diagnosis | null;
  waitingCount: number;
  /** Held by a pause. On a channel that is no longer paused, these wait for Send or Discard. */
  heldCount: number;
}

export interface ChannelView {
  id: string;
  name: string;
  kind: string;
  enabled: boolean;
  /** Secrets are masked. */
  config: Record<string, unknown>;
  destination: string;
  advice: string[];
  filter: Filter | null;
  card: CardOptions;
  fallbackChannelId: string | null;
  health: ChannelHealth;
  /** This calendar month in UTC, for kinds that are billed. */
  usage: { units: number; cost: number; allowance: number | null } | null;
  createdAt: string;
  updatedAt: string;
}

export interface CreatedChannel extends ChannelView {
  /** A webhook's signing secret, shown this once. */
  secret?: string;
}

/** The answer to a test, and one result of `/send`. */
export interface SendResult {
  channelId: string | null;
  deliveryId: string;
  success: boolean;
  /** The cause and the fix. */
  error?: string;
  diagnosis?: Diagnosis;
  receipt?: 'confirmed' | 'accepted';
  warnings: string[];
  durationMs: number;
}

export interface KindView extends Pick<
  ChannelKind,
  'id' | 'label' | 'description' | 'setup' | 'group' | 'previewFormat'
> {
  fields: FormField[];
  /** Whether its channels have a signing secret. */
  signs: boolean;
  /** Whether its channels may be connected to an account in the browser. */
  connects: boolean;
  /** The setting whose choices come from `GET /channels/:id/directory`. */
  directoryField: string | null;
}

export interface InboxMessage {
  id: string;
  channelId: string | null;
  channelName: string;
  deliveredAt: string;
  incidentId: string | null;
  /** The inbox kind's payload. */
  body: unknown;
}

export interface UrlInspection {
  kind: string;
  /** Why it could not be saved. */
  problems: string[];
  advice: string[];
}
