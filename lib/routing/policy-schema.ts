import { z } from 'zod';
import type { Saved } from '@/lib/access/schema';
import { choiceSchema, idSchema, nameSchema, secondsSchema } from '@/lib/platform/schema-parts';
import { filterSchema } from './filter-schema';

export const TARGET_TYPES = ['channel', 'recipient', 'team', 'schedule'] as const;
const WEEK_SECONDS = 7 * 86_400;

const targetSchema = z.strictObject({ type: choiceSchema(TARGET_TYPES), id: idSchema });

const stepSchema = z.strictObject({
  targets: z.array(targetSchema).max(50),
  /** The wait after this step. */
  waitSeconds: secondsSchema(1, WEEK_SECONDS),
});

export const policySchema = z.strictObject({
  name: nameSchema,
  /** The matching policy with the lowest position takes an incident. By default a new one comes last. */
  position: z.int().min(0).max(1_000_000).optional(),
  filter: filterSchema.default({}),
  steps: z.array(stepSchema).min(1, 'Add at least one step').max(20),
  /** How many more times the steps run after the first. */
  repeat: z.int().min(0).max(20).default(0),
  /** An incident that is still only acknowledged after this opens again. */
  acknowledgementTimeoutSeconds: secondsSchema(1, WEEK_SECONDS).nullable().default(null),
});

export type Target = z.output<typeof targetSchema>;
export type Step = z.output<typeof stepSchema>;
export type PolicySettings = Required<z.output<typeof policySchema>>;
export type Policy = PolicySettings & { id: string };
export type PolicyView = Saved<PolicySettings>;

export const policyOrderSchema = z.strictObject({ ids: z.array(idSchema).min(1).max(1000) });

export const DEPENDED_ON_TYPES = [...TARGET_TYPES, 'escalation-policy'] as const;

/** Something that would be affected by editing or deleting a channel, recipient, team, schedule or policy. */
export interface Dependent {
  type: (typeof DEPENDED_ON_TYPES)[number] | 'incident';
  id: string;
  name: string;
}
