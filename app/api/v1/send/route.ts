import { apiRoute, json } from '@/app/api/api-route';
import { sendNow } from '@/lib/dispatch/send-now';

export const POST = apiRoute(async ({ context, body }) => {
  const results = await sendNow(context, body);
  return json({ results }, results.some(({ success }) => success) ? 200 : 502);
});
