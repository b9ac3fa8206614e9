import { publicProblem } from '@/app/api/problem';
import { readBytes } from '@/app/api/read-body';
import { receiveSlackRequest } from '@/lib/callbacks/slack';
import { currentRuntime } from '@/lib/platform/runtime';

export async function POST(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  try {
    await receiveSlackRequest(runtime, request.headers, await readBytes(request));
    return new Response(null, { status: 200 });
  } catch (error) {
    return publicProblem(runtime, request, error);
  }
}
