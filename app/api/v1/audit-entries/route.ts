import { apiRoute } from '@/app/api/api-route';
import { listAuditEntries } from '@/lib/access/audit-log';
import { auditEntryViewSchema, auditQuerySchema } from '@/lib/access/audit-schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List audit entries',
    role: 'admin',
    query: auditQuerySchema,
    answer: pageSchema(auditEntryViewSchema),
  },
  ({ context, query }) => listAuditEntries(context, query),
);
