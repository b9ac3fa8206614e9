import { z } from 'zod';
import { choiceSchema, idSchema, nameSchema, savedFields, secondsSchema } from '@/lib/platform/schema-parts';
import { filterSchema } from './filter-schema';

export const TARGET_TYPES = ['channel', 'recipient', 'team', 'schedule'] as const;
const WEEK_SECONDS = 7 * 86_400;

export const targetSchema = z
  .strictObject({ type: choiceSchema(TARGET_TYPES), id: idSchema })
  .meta({ id: 'Target' });

const stepSchema = z.strictObject({
  targets: z.array(targetSchema).max(50),
  waitSeconds: secondsSchema(1, WEEK_SECONDS).describe('The wait after this step.'),
});

const positionSchema = z
  .int()
  .min(0)
  .max(1_000_000)
  .describe(
    'The matching policy with the lowest position takes an incident. By default a new one comes last.',
  );

export const policySchema = z.strictObject({
  name: nameSchema,
  position: positionSchema.optional(),
  filter: filterSchema.default({}),
  steps: z.array(stepSchema).min(1, 'Add at least one step').max(20),
  repeat: z.int().min(0).max(20).default(0).describe('How many more times the steps run after the first.'),
  acknowledgementTimeoutSeconds: secondsSchema(1, WEEK_SECONDS)
    .nullable()
    .default(null)
    .describe('An incident that is still only acknowledged after this opens again.'),
});

export const policyViewSchema = policySchema
  .extend({ ...savedFields, position: positionSchema })
  .meta({ id: 'EscalationPolicy' });

export type Target = z.output<typeof targetSchema>;
export type Step = z.output<typeof stepSchema>;
export type PolicySettings = Required<z.output<typeof policySchema>>;
export type Policy = PolicySettings & { id: string };
export type PolicyView = z.infer<typeof policyViewSchema>;

export const policyOrderSchema = z.strictObject({ ids: z.array(idSchema).min(1).max(1000) });

export const DEPENDED_ON_TYPES = [...TARGET_TYPES, 'escalation-policy'] as const;

export const dependentSchema = z
  .object({
    type: z.enum([...DEPENDED_ON_TYPES, 'incident', 'monitor', 'workflow']),
    id: idSchema,
    name: z.string(),
  })
  .meta({
    id: 'Dependent',
    description:
      'Something that would be affected by editing or deleting a channel, recipient, team, schedule or policy.',
  });

export type Dependent = z.infer<typeof dependentSchema>;
