import { apiRoute } from '@/app/api/api-route';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';
import { addOperator, listOperators } from '@/lib/workspaces/operators';
import { operatorInputSchema, operatorViewSchema } from '@/lib/workspaces/schema';

export const GET = apiRoute(
  {
    summary: 'List the people who are operators',
    role: 'admin',
    operator: true,
    query: pageQuerySchema,
    answer: pageSchema(operatorViewSchema),
  },
  ({ context, query }) => listOperators(context, query),
);

export const POST = apiRoute(
  {
    summary: 'Make someone an operator',
    role: 'admin',
    operator: true,
    body: operatorInputSchema,
    status: 201,
    answer: operatorViewSchema,
  },
  ({ context, body }) => addOperator(context, body),
);
