import { apiRoute } from '@/app/api/api-route';
import { listAuditEntries } from '@/lib/access/audit';

export const GET = apiRoute(({ context, query }) => listAuditEntries(context, query));
