import { apiRoute } from '@/app/api/api-route';
import { listPeople } from '@/lib/people/people';
import { personSchema } from '@/lib/people/schema';
import { pageQuerySchema, pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  { summary: 'List people', role: 'admin', query: pageQuerySchema, answer: pageSchema(personSchema) },
  ({ context, query }) => listPeople(context, query),
);
