import { json } from '@/app/api/api-route';
import { publicProblem } from '@/app/api/problem';
import { readBytes, readJson } from '@/app/api/read-body';
import { receiveReport } from '@/lib/monitors/report';
import { HEARTBEAT_PATH } from '@/lib/monitors/schema';
import { decodeText } from '@/lib/platform/decode-text';
import { currentRuntime } from '@/lib/platform/runtime';

export async function POST(request: Request): Promise<Response> {
  const runtime = currentRuntime();
  // From the address, since the fast path gives no parameters.
  const path = new URL(request.url).pathname;
  const [token = '', ending] = path
    .slice(path.lastIndexOf(HEARTBEAT_PATH) + HEARTBEAT_PATH.length + 1)
    .split('/')
    .filter(Boolean);
  try {
    const receipt = await receiveReport(runtime, {
      token,
      ending,
      readText: async () => decodeText(await readBytes(request), request.headers.get('content-type')),
      readJson: () => readJson(request),
    });
    return json(receipt);
  } catch (error) {
    return publicProblem(runtime, request, error);
  }
}

export { POST as GET, POST as PUT };
