import { apiRoute, json } from '@/app/api/api-route';
import { testContactMethod } from '@/lib/escalation/test-contact';

export const POST = apiRoute<{ id: string; methodId: string }>(async ({ context, params }) => {
  const result = await testContactMethod(context, params.id, params.methodId);
  return json(result, result.success ? 200 : 502);
});
