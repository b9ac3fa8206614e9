import { apiRoute } from '@/app/api/api-route';
import { cancelRun } from '@/lib/workflows/runs/act';
import { runDetailSchema } from '@/lib/workflows/schema';

export const POST = apiRoute(
  {
    summary: 'Cancel a run',
    description: 'For one that has succeeded or failed, the answer is 409.',
    role: 'responder',
    answer: runDetailSchema,
  },
  ({ context, params }) => cancelRun(context, params.id),
);
