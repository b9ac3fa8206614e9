import { apiRoute } from '@/app/api/api-route';
import { textStream } from '@/app/api/text-stream';
import { exportAuditEntries } from '@/lib/access/audit-log';
import { auditExportSchema } from '@/lib/access/audit-schema';

const MEDIA_TYPES = { csv: 'text/csv; charset=utf-8', jsonl: 'application/x-ndjson' };

export const GET = apiRoute(
  {
    summary: 'Export the audit log',
    description: 'With `format=jsonl` it answers `application/x-ndjson`: an audit entry on each line.',
    role: 'admin',
    query: auditExportSchema,
    answer: ['text/csv', MEDIA_TYPES.jsonl],
  },
  ({ context, query }) => {
    const { format, pieces } = exportAuditEntries(context, query);
    const headers = {
      'content-type': MEDIA_TYPES[format],
      'content-disposition': `attachment; filename="audit-log.${format}"`,
      'cache-control': 'no-store',
    };
    return new Response(textStream(pieces), { headers });
  },
);
