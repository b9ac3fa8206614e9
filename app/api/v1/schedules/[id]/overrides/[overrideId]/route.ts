import { apiRoute } from '@/app/api/api-route';
import { removeOverride } from '@/lib/on-call/overrides';

export const DELETE = apiRoute<{ id: string; overrideId: string }>(
  {
    summary: 'Remove an override',
    description: 'One that is under way is ended instead, so that the calendar still shows who was on call.',
    role: 'responder',
  },
  ({ context, params }) => removeOverride(context, params.id, params.overrideId),
);
