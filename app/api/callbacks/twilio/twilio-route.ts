import { publicProblem } from '@/app/api/problem';
import { readBytes } from '@/app/api/read-body';
import type { TwilioRequest } from '@/lib/callbacks/twilio-signature';
import { currentRuntime, type Runtime } from '@/lib/platform/runtime';

export async function readTwilioRequest(request: Request): Promise<TwilioRequest> {
  return {
    fields: new URLSearchParams(new TextDecoder().decode(await readBytes(request))),
    signature: request.headers.get('x-twilio-signature') ?? '',
  };
}

export async function answerWithTwiml(
  request: Request,
  receive: (runtime: Runtime, signed: TwilioRequest) => Promise<string>,
): Promise<Response> {
  const runtime = currentRuntime();
  try {
    const twiml = await receive(runtime, await readTwilioRequest(request));
    return new Response(twiml, { headers: { 'content-type': 'text/xml; charset=utf-8' } });
  } catch (error) {
    return publicProblem(runtime, request, error);
  }
}
