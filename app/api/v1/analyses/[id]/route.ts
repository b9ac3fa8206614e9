import { apiRoute } from '@/app/api/api-route';
import { getAnalysis } from '@/lib/analysis/read';
import { analysisViewSchema } from '@/lib/analysis/schema';

export const GET = apiRoute(
  { summary: 'Get an analysis', role: 'viewer', answer: analysisViewSchema },
  ({ context, params }) => getAnalysis(context, params.id),
);
