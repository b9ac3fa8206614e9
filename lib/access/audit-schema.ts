import { z } from 'zod';
import { pageQuerySchema } from '@/lib/platform/paging';
import {
  choiceSchema,
  idSchema,
  instantSchema,
  textSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';

export const auditScopeSchema = z.object({
  scope: choiceSchema(['workspace', 'installation'])
    .default('workspace')
    .describe('`installation` is for operators, and holds what belongs to no one workspace.'),
});

export const auditFilterSchema = auditScopeSchema.extend({
  actor: textSchema(512).optional().describe('Part of a name, a whole id or a whole IP address.'),
  action: textSchema(100)
    .toLowerCase()
    .optional()
    .describe('One action, such as `channel.updated`, or all on a kind of target, such as `channel`.'),
  target: textSchema(512).optional().describe('Part of a name, or a whole id.'),
  since: instantSchema.optional().describe('From this time on.'),
  until: instantSchema.optional().describe('Before this time.'),
});
export type AuditFilter = z.output<typeof auditFilterSchema>;

export const auditQuerySchema = pageQuerySchema.extend(auditFilterSchema.shape);
export const auditExportSchema = auditFilterSchema.extend({
  format: choiceSchema(['csv', 'jsonl']).default('csv'),
});

export const actorViewSchema = z.object({
  type: z.string().describe('`user`, `api-key`, `external` or `system`.'),
  id: z.string().nullable(),
  name: z.string(),
});

export const auditEntryViewSchema = z.object({
  id: idSchema,
  at: timestampSchema,
  actor: actorViewSchema,
  ipAddress: z.string().nullable(),
  action: z.string(),
  targetId: z.string().nullable(),
  targetName: z.string().nullable(),
  changes: z.record(z.string(), z.object({ from: z.unknown().optional(), to: z.unknown().optional() })),
});
export type AuditEntryView = z.infer<typeof auditEntryViewSchema>;

export const auditActionsSchema = z.object({ actions: z.array(z.string()) });
export type AuditActions = z.infer<typeof auditActionsSchema>;
