import { apiRoute } from '@/app/api/api-route';
import { listAuditActions } from '@/lib/access/audit-log';
import { auditActionsSchema, auditScopeSchema } from '@/lib/access/audit-schema';

export const GET = apiRoute(
  {
    summary: 'List the actions that occur in the audit log',
    role: 'admin',
    query: auditScopeSchema,
    answer: auditActionsSchema,
  },
  ({ context, query }) => listAuditActions(context, query),
);
