import { apiRoute } from '@/app/api/api-route';
import { search } from '@/lib/overview/search';
import { searchQuerySchema, searchResultsSchema } from '@/lib/overview/search-schema';

export const GET = apiRoute(
  {
    summary: 'Search incidents, alerts and deliveries',
    description:
      'The newest of each kind. For more, send the same `q` and its `nextCursor` to that kind’s list.',
    role: 'viewer',
    query: searchQuerySchema,
    answer: searchResultsSchema,
  },
  ({ context, query }) => search(context, query),
);
