import { apiRoute } from '@/app/api/api-route';
import { completeStep } from '@/lib/workflows/runs/act';
import { completeStepSchema, runDetailSchema } from '@/lib/workflows/schema';

export const POST = apiRoute<{ id: string; stepId: string }>(
  {
    summary: 'Complete a manual step',
    description: 'Unless the step is `blocked`, the answer is 409.',
    role: 'responder',
    body: completeStepSchema,
    answer: runDetailSchema,
  },
  ({ context, params, body }) => completeStep(context, params.id, params.stepId, body),
);
