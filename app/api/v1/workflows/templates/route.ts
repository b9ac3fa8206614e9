import { apiRoute } from '@/app/api/api-route';
import { pageSchema } from '@/lib/platform/paging';
import { workflowTemplateSchema } from '@/lib/workflows/schema';
import { listTemplates } from '@/lib/workflows/templates';

export const GET = apiRoute(
  { summary: 'List workflow templates', role: 'viewer', answer: pageSchema(workflowTemplateSchema) },
  ({ context }) => listTemplates(context),
);
