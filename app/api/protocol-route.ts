import { decodeText } from '@/lib/platform/decode-text';
import type { FieldError } from '@/lib/platform/errors';
import { currentRuntime, type Runtime } from '@/lib/platform/runtime';
import type { CapturedRequest } from '@/lib/sources/request-log';
import { publicProblem } from './problem';
import { readBytes } from './read-body';

export interface ProtocolCall {
  runtime: Runtime;
  request: CapturedRequest;
  url: URL;
  /** Seconds since the request came. */
  took(): number;
}

/** An error as Tocsin's own API would give it. */
export interface Problem {
  status: number;
  detail: string;
  errors?: FieldError[];
}

/** A route of another tool's protocol. `refusal` words each error as that tool's clients expect it. */
export function protocolRoute(
  serve: (call: ProtocolCall) => Promise<Response>,
  refusal: (problem: Problem, call: ProtocolCall) => Response,
): (request: Request) => Promise<Response> {
  return async (incoming) => {
    const [runtime, started] = [currentRuntime(), performance.now()];
    const { method, headers } = incoming;
    const request = { method, headers, text: '' };
    const took = (): number => Math.round(performance.now() - started) / 1000;
    const call = { runtime, request, url: new URL(incoming.url), took };
    try {
      request.text = decodeText(await readBytes(incoming), headers.get('content-type')).trim();
      return await serve(call);
    } catch (error) {
      const own = await publicProblem(runtime, incoming, error);
      const response = refusal((await own.json()) as Problem, call);
      for (const [name, value] of own.headers) if (name !== 'content-type') response.headers.set(name, value);
      return response;
    }
  };
}
