import { apiRoute } from '@/app/api/api-route';
import { confirmCode } from '@/lib/verification/confirm';

export const POST = apiRoute(({ context, params, body }) => confirmCode(context, params.id, body));
