import { apiRoute } from '@/app/api/api-route';
import { rotationSchema, sourceWithTokenSchema } from '@/lib/sources/schema';
import { rotateToken } from '@/lib/sources/sources';

export const POST = apiRoute(
  {
    summary: 'Give a source a new token',
    role: 'admin',
    body: rotationSchema,
    answer: sourceWithTokenSchema,
  },
  ({ context, params, body }) => rotateToken(context, params.id, body),
);
