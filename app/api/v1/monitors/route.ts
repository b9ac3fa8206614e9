import { apiRoute } from '@/app/api/api-route';
import { createMonitor } from '@/lib/monitors/manage';
import { listMonitors } from '@/lib/monitors/read';
import {
  listedMonitorSchema,
  monitorQuerySchema,
  monitorSchema,
  monitorWithUrlSchema,
} from '@/lib/monitors/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List monitors',
    role: 'viewer',
    query: monitorQuerySchema,
    answer: pageSchema(listedMonitorSchema),
  },
  ({ context, query }) => listMonitors(context, query),
);

export const POST = apiRoute(
  {
    summary: 'Create a monitor',
    role: 'admin',
    body: monitorSchema,
    status: 201,
    answer: monitorWithUrlSchema,
  },
  ({ context, body }) => createMonitor(context, body),
);
