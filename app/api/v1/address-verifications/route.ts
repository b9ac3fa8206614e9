import { apiRoute, json } from '@/app/api/api-route';
import { sendCode } from '@/lib/verification/send-code';
import { listVerifications } from '@/lib/verification/verifications';

export const GET = apiRoute(({ context, query }) => listVerifications(context, query));
export const POST = apiRoute(async ({ context, body }) => {
  const result = await sendCode(context, body);
  return json(result, result.success ? 201 : 502);
});
