import type { z } from 'zod';
import { queryCapability } from '@/lib/connections/query';
import {
  type Capability,
  ITEM_SCHEMAS,
  QUERY_SCHEMAS,
  type Results,
  resultsSchema,
} from '@/lib/connections/schema';
import { apiRoute, json, type RouteHandler } from './api-route';
import type { Operation } from './operation';

export function queryOperation(summary: string, body: z.ZodType, item: z.ZodObject): Operation {
  return {
    summary,
    description: 'Asks each provider, and stores nothing. Answers 501 where there is no provider.',
    role: 'viewer',
    body,
    answer: resultsSchema(item),
    otherStatuses: { 502: 'No provider answered. `providers` says why.' },
  };
}

export function resultsResponse(results: Results<object>): Response {
  const { providers } = results;
  return json(results, providers.length > 0 && providers.every(({ error }) => error) ? 502 : 200);
}

export function queryRoute(capability: Capability): RouteHandler<{ id: string }> {
  return apiRoute(
    queryOperation(`Query ${capability}`, QUERY_SCHEMAS[capability], ITEM_SCHEMAS[capability]),
    async ({ context, body }) => resultsResponse(await queryCapability(context, capability, body)),
  );
}

/** A GET, so that the console can ask beside its server actions, which run one at a time. */
export function relatedRoute(capability: Capability): RouteHandler<{ id: string }> {
  return apiRoute(
    {
      summary: `Get the ${capability} related to an incident`,
      description: `The first page of \`POST /${capability}/query\` with its \`incidentId\`. A provider’s failure is in \`providers\` alone.`,
      role: 'viewer',
      answer: resultsSchema(ITEM_SCHEMAS[capability]),
    },
    ({ context, params }) => queryCapability(context, capability, { incidentId: params.id }),
  );
}
