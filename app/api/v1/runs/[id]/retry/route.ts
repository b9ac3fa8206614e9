import { apiRoute } from '@/app/api/api-route';
import { retryRun } from '@/lib/workflows/runs/act';
import { runDetailSchema } from '@/lib/workflows/schema';

export const POST = apiRoute(
  {
    summary: 'Retry a run',
    description: 'A failed or cancelled run goes on from where it stopped. For any other, the answer is 409.',
    role: 'responder',
    answer: runDetailSchema,
  },
  ({ context, params }) => retryRun(context, params.id),
);
