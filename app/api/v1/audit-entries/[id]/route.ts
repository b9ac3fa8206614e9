import { apiRoute } from '@/app/api/api-route';
import { getAuditEntry } from '@/lib/access/audit-log';
import { auditEntryViewSchema } from '@/lib/access/audit-schema';

export const GET = apiRoute(
  { summary: 'Get an audit entry', role: 'admin', answer: auditEntryViewSchema },
  ({ context, params }) => getAuditEntry(context, params.id),
);
