import { apiRoute } from '@/app/api/api-route';
import { revokePreviousToken } from '@/lib/sources/sources';

export const DELETE = apiRoute(
  { summary: 'Stop a source’s previous token before its grace ends', role: 'admin' },
  ({ context, params }) => revokePreviousToken(context, params.id),
);
