import { apiRoute } from '@/app/api/api-route';
import { retryRuns } from '@/lib/workflows/runs/act';
import { retryRunsResultSchema, retryRunsSchema } from '@/lib/workflows/schema';

export const POST = apiRoute(
  { summary: 'Retry several runs', role: 'responder', body: retryRunsSchema, answer: retryRunsResultSchema },
  ({ context, body }) => retryRuns(context, body),
);
