import { apiRoute } from '@/app/api/api-route';
import { rotateSigningSecret } from '@/lib/channels/signing';

export const POST = apiRoute(({ context, params, body }) => rotateSigningSecret(context, params.id, body));
