import { z } from 'zod';
import type { Saved } from '@/lib/access/schema';
import { SEVERITIES } from '@/lib/events/severity';
import { choiceSchema, emailSchema, idSchema, nameSchema, textSchema } from '@/lib/platform/schema-parts';
import { timeZoneSchema, weeklyHoursSchema } from '@/lib/platform/weekly-hours';
import { readAddress } from './addresses';
import { CARRIER_KINDS, type MethodKind, type Person, type StoredContactMethod } from './types';

export const METHOD_KINDS = Object.keys(CARRIER_KINDS) as [MethodKind, ...MethodKind[]];
export const MOST_METHODS = 12;
export const MOST_RULES = 20;
export const MOST_MEMBERS = 1000;

const contactMethodSchema = z
  .strictObject({
    id: idSchema.optional(),
    kind: choiceSchema(METHOD_KINDS),
    // A Telegram chat id is as likely to come as a number.
    address: z.preprocess((value) => (typeof value === 'number' ? String(value) : value), textSchema(400)),
    channelId: idSchema.nullable().default(null),
  })
  .transform((method, context) => {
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
export type ContactMethod = Omit<StoredContactMethod, 'sealedAddress'>;

export interface RecipientSettings extends Omit<Person, 'id' | 'contactMethods'> {
  email: string | null;
  contactMethods: ContactMethod[];
}

export type RecipientView = Saved<RecipientSettings>;

export const teamSchema = z.strictObject({
  name: nameSchema,
  recipientIds: z
    .array(idSchema)
    .max(MOST_MEMBERS, `At most ${MOST_MEMBERS} members`)
    .overwrite((ids) => [...new Set(ids)])
    .default([]),
});

export type TeamSettings = z.output<typeof teamSchema>;
export type TeamView = Saved<TeamSettings>;
