import { apiRoute } from '@/app/api/api-route';
import { readBytes } from '@/app/api/read-body';
import { importRecipients } from '@/lib/recipients/import/import-recipients';
import { importQuerySchema, importReportSchema } from '@/lib/recipients/import/schema';

export const POST = apiRoute(
  {
    summary: 'Import recipients from CSV',
    description: 'Imports every row, or none. A dry run answers with the same report, errors included.',
    role: 'admin',
    query: importQuerySchema,
    rawBody: 'text/csv',
    answer: importReportSchema,
  },
  ({ context, request, query }) =>
    importRecipients(
      context,
      { read: () => readBytes(request), contentType: request.headers.get('content-type') },
      query,
    ),
);
