import { problemResponse } from '@/app/api/problem';
import { readBytes } from '@/app/api/read-body';
import { receiveTwilioStatus } from '@/lib/callbacks/twilio-status';
import { currentRuntime } from '@/lib/platform/runtime';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ channelId: string; deliveryId: string }> },
): Promise<Response> {
  const runtime = currentRuntime();
  try {
    const fields = new URLSearchParams(new TextDecoder().decode(await readBytes(request)));
    const signature = request.headers.get('x-twilio-signature') ?? '';
    await receiveTwilioStatus(runtime, { ...(await params), fields, signature });
    return new Response(null, { status: 204 });
  } catch (error) {
    return problemResponse(error, runtime.log);
  }
}
