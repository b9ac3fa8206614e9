import { apiRoute } from '@/app/api/api-route';
import { readBytes } from '@/app/api/read-body';
import { importRecipients } from '@/lib/recipients/import/import-recipients';

export const POST = apiRoute(
  ({ context, request, query }) =>
    importRecipients(
      context,
      { read: () => readBytes(request), contentType: request.headers.get('content-type') },
      query,
    ),
  200,
  { rawBody: true },
);
