import { json } from '@/app/api/api-route';
import { publicProblem } from '@/app/api/problem';
import { readBytes, readJson } from '@/app/api/read-body';
import { receiveReport } from '@/lib/monitors/report';
import { decodeText } from '@/lib/platform/decode-text';
import { currentRuntime } from '@/lib/platform/runtime';

export async function POST(
  request: Request,
  { params }: { params: Promise<{ token: string; ending?: string }> },
): Promise<Response> {
  const runtime = currentRuntime();
  const { token, ending } = await params;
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
