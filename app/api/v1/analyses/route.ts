import { apiRoute } from '@/app/api/api-route';
import { listAnalyses } from '@/lib/analysis/read';
import { analysisQuerySchema, analysisViewSchema } from '@/lib/analysis/schema';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List analyses',
    role: 'viewer',
    query: analysisQuerySchema,
    answer: pageSchema(analysisViewSchema),
  },
  ({ context, query }) => listAnalyses(context, query),
);
