import { apiRoute, json } from '@/app/api/api-route';
import { testChannel } from '@/lib/dispatch/send-test';

export const POST = apiRoute(async ({ context, params }) => {
  const result = await testChannel(context, params.id);
  return json(result, result.success ? 200 : 502);
});
