import { problemResponse } from '@/app/api/problem';
import { acknowledgeByLink } from '@/lib/callbacks/acknowledge-link';
import { acknowledgeUrl } from '@/lib/deliveries/acknowledge-token';
import { knownAddress } from '@/lib/platform/limits/client-address';
import { currentRuntime } from '@/lib/platform/runtime';

/** Not a server action: Next refuses one from a page that sends no referrer, as its form then has no origin. */
export async function POST(
  request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const runtime = currentRuntime();
  const { token } = await params;
  try {
    await acknowledgeByLink(runtime, token, knownAddress(request.headers));
    return new Response(null, { status: 303, headers: { location: acknowledgeUrl('', token) } });
  } catch (error) {
    return problemResponse(error, runtime.log);
  }
}
