import { apiRoute } from '@/app/api/api-route';
import { resumeWorkflow } from '@/lib/workflows/resource';
import { workflowViewSchema } from '@/lib/workflows/schema';

export const POST = apiRoute(
  { summary: 'Resume a workflow’s paused timetable', role: 'responder', answer: workflowViewSchema },
  ({ context, params }) => resumeWorkflow(context, params.id),
);
