import { apiRoute } from '@/app/api/api-route';
import { getRun } from '@/lib/workflows/runs/read';
import { runDetailSchema } from '@/lib/workflows/schema';

export const GET = apiRoute(
  { summary: 'Get a run', role: 'viewer', answer: runDetailSchema },
  ({ context, params }) => getRun(context, params.id),
);
