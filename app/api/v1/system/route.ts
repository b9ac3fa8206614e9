import { apiRoute } from '@/app/api/api-route';
import { systemSchema } from '@/lib/system/schema';
import { getSystem } from '@/lib/system/system';

export const GET = apiRoute(
  {
    summary: 'Get the processes, backlog and health of the installation',
    role: 'admin',
    operator: true,
    answer: systemSchema,
  },
  ({ context }) => getSystem(context),
);
