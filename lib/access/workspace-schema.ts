import { z } from 'zod';
import { idSchema, nameSchema, timestampSchema } from '@/lib/platform/schema-parts';
import { ROLES } from './roles';

const WHOLE = 'Must be a whole number';
const countSchema = z.int(WHOLE).min(0, 'At least 0').max(1_000_000_000, 'At most 1,000,000,000');
const daysSchema = z.int(WHOLE).min(1, 'At least 1 day').max(3650, 'At most 3,650 days');

export const quotasSchema = z
  .strictObject({
    channels: countSchema.nullable(),
    recipients: countSchema.nullable(),
    monitors: countSchema.nullable(),
    smsPerMonth: countSchema.nullable().describe('Messages, whatever their segments, in a UTC month.'),
    retentionDays: daysSchema.nullable().describe('The longest that the workspace may keep its history.'),
  })
  .describe('Null means no limit.');
export type Quotas = z.infer<typeof quotasSchema>;

export const workspacePatchSchema = z
  .strictObject({
    name: nameSchema,
    requireVerifiedAddresses: z.boolean(),
    retentionDays: daysSchema.nullable().describe('Null for the installation’s default.'),
  })
  .partial();

export const workspaceInputSchema = z.strictObject({
  name: nameSchema,
  quotas: quotasSchema.partial().optional(),
});

export const workspaceDeletionSchema = z.object({
  name: z.string().trim().max(200).describe('The workspace’s name, to confirm.'),
});

export const workspaceViewSchema = z.object({
  id: idSchema,
  name: z.string(),
  requireVerifiedAddresses: z.boolean(),
  retentionDays: z.int().nullable().describe('The workspace’s own choice.'),
  retention: z
    .object({ historyDays: z.int(), auditDays: z.int(), defaultDays: z.int() })
    .describe('What applies, after the installation’s default and the quota.'),
  quotas: quotasSchema,
  createdAt: timestampSchema,
});
export type WorkspaceView = z.infer<typeof workspaceViewSchema>;

export const listedWorkspaceSchema = workspaceViewSchema.extend({
  role: z.enum(ROLES).nullable().describe('The caller’s own role there. Null for an operator who has none.'),
});
export type ListedWorkspace = z.infer<typeof listedWorkspaceSchema>;
