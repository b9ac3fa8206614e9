import { z } from 'zod';
import { apiRoute } from '@/app/api/api-route';
import { replayDeliveries } from '@/lib/deliveries/replay';
import { replaySchema } from '@/lib/deliveries/schema';

export const POST = apiRoute(
  {
    summary: 'Replay deliveries',
    description:
      'Give `ids`, or `failedSince` for all that failed since then. They are sent again under the same ids. What cannot be replayed is left as it is.',
    role: 'responder',
    body: replaySchema,
    answer: z.object({ replayed: z.int() }),
  },
  ({ context, body }) => replayDeliveries(context, body),
);
