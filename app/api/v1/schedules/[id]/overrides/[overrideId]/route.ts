import { apiRoute } from '@/app/api/api-route';
import { removeOverride } from '@/lib/on-call/overrides';

export const DELETE = apiRoute<{ id: string; overrideId: string }>(({ context, params }) =>
  removeOverride(context, params.id, params.overrideId),
);
