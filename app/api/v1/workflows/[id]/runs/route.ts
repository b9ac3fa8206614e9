import { apiRoute } from '@/app/api/api-route';
import { chainIn } from '@/lib/routing/workflow-listeners';
import { startRun } from '@/lib/workflows/runs/start';
import { runDetailSchema, startRunSchema } from '@/lib/workflows/schema';

export const POST = apiRoute(
  {
    summary: 'Start a run',
    description: 'Answers once the run is stored. A worker then runs its steps.',
    role: 'responder',
    headers: {
      'Idempotency-Key': 'A request repeated with the same key gets the first run, and starts none.',
    },
    body: startRunSchema,
    status: 201,
    answer: runDetailSchema,
  },
  ({ context, params, body, request: { headers } }) =>
    startRun(context, params.id, body, {
      idempotencyKey: headers.get('idempotency-key'),
      chain: chainIn(headers),
    }),
);
