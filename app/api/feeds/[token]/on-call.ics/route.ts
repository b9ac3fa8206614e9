import { publicProblem } from '@/app/api/problem';
import { renderFeed } from '@/lib/on-call/feed';
import { currentRuntime } from '@/lib/platform/runtime';

const HEADERS = { 'content-type': 'text/calendar; charset=utf-8', 'cache-control': 'no-store' };

/** Calendar apps cannot sign in, so the address itself is the credential. */
export async function GET(
  request: Request,
  { params }: { params: Promise<{ token: string }> },
): Promise<Response> {
  const runtime = currentRuntime();
  try {
    const query = Object.fromEntries(new URL(request.url).searchParams);
    return new Response(await renderFeed(runtime, (await params).token, query), { headers: HEADERS });
  } catch (error) {
    return publicProblem(runtime, request, error);
  }
}
