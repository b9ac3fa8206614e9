import { authenticate } from '@/app/api/authenticate';
import { problemResponse } from '@/app/api/problem';
import { signInPath } from '@/components/common/return-path';
import { finishConnect } from '@/lib/channels/connect';
import { isAppError } from '@/lib/platform/errors';
import { currentRuntime } from '@/lib/platform/runtime';

function redirect(location: string): Response {
  // This address holds the sign-in code, so it is passed on to no one.
  const headers = { location, 'cache-control': 'no-store', 'referrer-policy': 'no-referrer' };
  return new Response(null, { status: 303, headers });
}

export async function GET(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  const { searchParams, pathname, search } = new URL(request.url);
  try {
    const context = { ...runtime, actor: await authenticate(runtime, request, { fromAnySite: true }) };
    const { channelId, result } = await finishConnect(context, Object.fromEntries(searchParams));
    return redirect(
      `${runtime.settings.publicUrl}/channels${channelId ? `/${channelId}` : ''}?connect=${result}`,
    );
  } catch (error) {
    if (!isAppError(error) || error.code !== 'unauthenticated') return problemResponse(error, runtime.log);
    return redirect(`${runtime.settings.publicUrl}${signInPath(pathname + search)}`);
  }
}
