import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { chainIn } from '@/lib/routing/workflow-listeners';
import { listRuns } from '@/lib/workflows/runs/read';
import { startDraft } from '@/lib/workflows/runs/start';
import { runDetailSchema, runQuerySchema, runViewSchema, startDraftSchema } from '@/lib/workflows/schema';

export const GET = apiRoute(
  { summary: 'List runs', role: 'viewer', query: runQuerySchema, answer: pageSchema(runViewSchema) },
  ({ context, query }) => listRuns(context, query),
);
export const POST = apiRoute(
  {
    summary: 'Run a workflow that is not saved',
    role: 'admin',
    body: startDraftSchema,
    status: 201,
    answer: runDetailSchema,
  },
  ({ context, body, request }) => startDraft(context, body, { chain: chainIn(request.headers) }),
);
