import { z } from 'zod';
import { emailSchema, idSchema } from '@/lib/platform/schema-parts';

export const operatorInputSchema = z.strictObject({
  email: emailSchema.describe('That of someone who already has an account.'),
});

export const operatorViewSchema = z.object({ id: idSchema, name: z.string(), email: z.string() });
export type OperatorView = z.infer<typeof operatorViewSchema>;

export const usageQuerySchema = z.object({
  months: z.coerce.number().int().min(1).max(120).default(12).describe('How many, counting the present one.'),
});

const kindUsageSchema = z.object({
  kind: z.string().describe('The kind of channel.'),
  deliveries: z.int(),
  delivered: z.int(),
  failed: z.int(),
  cost: z.number(),
});
export type KindUsage = z.infer<typeof kindUsageSchema>;

const monthUsageSchema = z.object({
  month: z.string().describe('A calendar month in UTC, as in `2027-03`.'),
  events: z.int(),
  incidents: z.int(),
  deliveries: z.int(),
  sms: z.int(),
  smsSegments: z.int(),
  calls: z.int(),
  cost: z.number().describe('At the prices entered on each channel, in their currency.'),
  kinds: z.array(kindUsageSchema),
});
export type MonthUsage = z.infer<typeof monthUsageSchema>;

const quotaUseSchema = z.object({ used: z.int(), quota: z.int().nullable() });
export type QuotaUse = z.infer<typeof quotaUseSchema>;

export const usageSchema = z.object({
  quotas: z.object({
    channels: quotaUseSchema,
    recipients: quotaUseSchema,
    monitors: quotaUseSchema,
    smsPerMonth: quotaUseSchema,
  }),
  months: z
    .array(monthUsageSchema)
    .describe('Newest first: the present one, and the earlier ones with any use.'),
});
export type Usage = z.infer<typeof usageSchema>;
