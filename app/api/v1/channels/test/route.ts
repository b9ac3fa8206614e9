import { apiRoute, json } from '@/app/api/api-route';
import { testDraft } from '@/lib/dispatch/send-test';

export const POST = apiRoute(async ({ context, body }) => {
  const result = await testDraft(context, body);
  return json(result, result.success ? 200 : 502);
});
