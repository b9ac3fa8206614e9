import { apiRoute } from '@/app/api/api-route';
import { deleteVerification, getVerification } from '@/lib/verification/verifications';

export const GET = apiRoute(({ context, params }) => getVerification(context, params.id));
export const DELETE = apiRoute(({ context, params }) => deleteVerification(context, params.id));
