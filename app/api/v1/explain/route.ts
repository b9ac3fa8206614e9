import { apiRoute } from '@/app/api/api-route';
import { explainEvent } from '@/lib/ingest/explain';

export const POST = apiRoute(({ context, body }) => explainEvent(context, body));
