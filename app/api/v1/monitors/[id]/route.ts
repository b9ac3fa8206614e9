import { apiRoute } from '@/app/api/api-route';
import { deleteMonitor, updateMonitor } from '@/lib/monitors/manage';
import { getMonitor } from '@/lib/monitors/read';
import { monitorSchema, monitorViewSchema, monitorWithUrlSchema } from '@/lib/monitors/schema';

export const GET = apiRoute(
  { summary: 'Get a monitor', role: 'viewer', answer: monitorViewSchema },
  ({ context, params }) => getMonitor(context, params.id),
);

export const PATCH = apiRoute(
  {
    summary: 'Change, pause or resume a monitor',
    role: 'admin',
    body: monitorSchema,
    answer: monitorWithUrlSchema,
  },
  ({ context, params, body }) => updateMonitor(context, params.id, body),
);

export const DELETE = apiRoute({ summary: 'Delete a monitor', role: 'admin' }, ({ context, params }) =>
  deleteMonitor(context, params.id),
);
