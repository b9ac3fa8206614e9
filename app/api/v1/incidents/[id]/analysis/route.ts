import { apiRoute } from '@/app/api/api-route';
import { analyseIncident } from '@/lib/analysis/analyse';
import { getIncidentAnalysis } from '@/lib/analysis/read';
import { analysisViewSchema } from '@/lib/analysis/schema';

export const GET = apiRoute(
  { summary: 'Get the recommendations for an incident', role: 'viewer', answer: analysisViewSchema },
  ({ context, params }) => getIncidentAnalysis(context, params.id),
);

export const POST = apiRoute(
  {
    summary: 'Analyse an incident anew, with the active provider',
    role: 'responder',
    status: 201,
    answer: analysisViewSchema,
  },
  ({ context, params }) => analyseIncident(context, params.id),
);
