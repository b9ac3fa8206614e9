import { z } from 'zod';
import { SEVERITIES } from '@/lib/events/severity';
import {
  choiceSchema,
  emailSchema,
  idSchema,
  nameSchema,
  savedFields,
  textSchema,
} from '@/lib/platform/schema-parts';
import { timeZoneSchema, weeklyHoursSchema } from '@/lib/platform/weekly-hours';
import { readAddress } from './addresses';
import { CARRIER_KINDS, type MethodKind } from './types';

export const METHOD_KINDS = Object.keys(CARRIER_KINDS) as [MethodKind, ...MethodKind[]];
export const MOST_METHODS = 12;
export const MOST_RULES = 20;
export const MOST_MEMBERS = 1000;

export const contactMethodFields = z.strictObject({
  id: idSchema.optional(),
  kind: choiceSchema(METHOD_KINDS),
  // A Telegram chat id is as likely to come as a number.
  address: z.preprocess((value) => (typeof value === 'number' ? String(value) : value), textSchema(400)),
  channelId: idSchema.nullable().default(null),
});

const contactMethodSchema = contactMethodFields.transform((method, context) => {
  const { address, fault } = readAddress(method.kind, method.address);
  if (fault === undefined) return { ...method, address };
  context.addIssue({ code: 'custom', path: ['address'], message: fault });
  return z.NEVER;
});

const ruleSchema = z.strictObject({
  minSeverity: choiceSchema(SEVERITIES).default('info'),
  method: choiceSchema(METHOD_KINDS),
  delaySeconds: z
    .int('Must be a whole number of seconds')
    .min(0, 'At least 0')
    .max(86_400, 'At most a day')
    .default(0),
});

const quietHoursSchema = weeklyHoursSchema
  .extend({ criticalBreaksThrough: z.boolean().default(true) })
  .refine(({ days, from, to }) => from !== to || new Set(days).size < 7, {
    path: ['to'],
    error: 'Quiet hours must end at some time in the week',
  });

export const recipientSchema = z.strictObject({
  name: nameSchema,
  email: emailSchema.nullable().default(null),
  timeZone: timeZoneSchema.default('UTC'),
  contactMethods: z
    .array(contactMethodSchema)
    .max(MOST_METHODS, `At most ${MOST_METHODS} contact methods`)
    .default([]),
  rules: z.array(ruleSchema).max(MOST_RULES, `At most ${MOST_RULES} rules`).default([]),
  quietHours: quietHoursSchema.nullable().default(null),
});

export type RecipientValues = z.output<typeof recipientSchema>;

const contactMethodViewSchema = z
  .object({
    id: idSchema,
    kind: z.enum(METHOD_KINDS),
    address: z.string().describe('For an ntfy topic, which is a secret, its mask.'),
    channelId: idSchema
      .nullable()
      .describe(
        'The channel that carries it. Null: the first by name that is switched on and of a fitting kind.',
      ),
  })
  .meta({ id: 'ContactMethod' });

export const recipientViewSchema = recipientSchema
  .extend({ ...savedFields, contactMethods: z.array(contactMethodViewSchema) })
  .meta({ id: 'Recipient' });

export type ContactMethod = z.infer<typeof contactMethodViewSchema>;
export type RecipientView = z.infer<typeof recipientViewSchema>;
export type RecipientSettings = Omit<RecipientView, keyof typeof savedFields>;

export const teamSchema = z.strictObject({
  name: nameSchema,
  recipientIds: z
    .array(idSchema)
    .max(MOST_MEMBERS, `At most ${MOST_MEMBERS} members`)
    .overwrite((ids) => [...new Set(ids)])
    .default([]),
});

export const teamViewSchema = teamSchema.extend(savedFields).meta({ id: 'Team' });

export type TeamSettings = z.output<typeof teamSchema>;
export type TeamView = z.infer<typeof teamViewSchema>;
