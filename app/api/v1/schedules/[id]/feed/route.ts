import { apiRoute } from '@/app/api/api-route';
import { createFeed, deleteFeed, getFeed } from '@/lib/on-call/feed-link';

export const GET = apiRoute(({ context, params }) => getFeed(context, params.id));
export const POST = apiRoute(({ context, params }) => createFeed(context, params.id), 201);
export const DELETE = apiRoute(({ context, params }) => deleteFeed(context, params.id));
