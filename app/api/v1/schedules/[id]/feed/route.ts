import { apiRoute } from '@/app/api/api-route';
import { createFeed, deleteFeed, getFeed } from '@/lib/on-call/feed-link';
import { createdFeedSchema, feedViewSchema } from '@/lib/on-call/schema';

export const GET = apiRoute(
  { summary: 'Get whether a schedule has a calendar feed', role: 'viewer', answer: feedViewSchema },
  ({ context, params }) => getFeed(context, params.id),
);
export const POST = apiRoute(
  {
    summary: 'Create a calendar feed',
    description: 'Any earlier address stops working.',
    role: 'admin',
    status: 201,
    answer: createdFeedSchema,
  },
  ({ context, params }) => createFeed(context, params.id),
);
export const DELETE = apiRoute({ summary: 'Delete a calendar feed', role: 'admin' }, ({ context, params }) =>
  deleteFeed(context, params.id),
);
