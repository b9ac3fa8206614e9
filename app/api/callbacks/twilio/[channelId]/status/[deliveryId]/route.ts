import { readTwilioRequest } from '@/app/api/callbacks/twilio/twilio-route';
import { publicProblem } from '@/app/api/problem';
import { receiveTwilioStatus } from '@/lib/callbacks/twilio-status';
import { currentRuntime } from '@/lib/platform/runtime';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ channelId: string; deliveryId: string }> },
): Promise<Response> {
  const runtime = currentRuntime();
  try {
    await receiveTwilioStatus(runtime, { ...(await params), ...(await readTwilioRequest(request)) });
    return new Response(null, { status: 204 });
  } catch (error) {
    return publicProblem(runtime, request, error);
  }
}
