import { apiRoute } from '@/app/api/api-route';
import { rotateMonitorToken } from '@/lib/monitors/manage';
import { monitorWithUrlSchema } from '@/lib/monitors/schema';

export const POST = apiRoute(
  { summary: 'Give a monitor a new URL', role: 'admin', answer: monitorWithUrlSchema },
  ({ context, params }) => rotateMonitorToken(context, params.id),
);
