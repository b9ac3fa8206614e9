import type { Dispatcher } from 'undici';
import { timedOut } from './network-error';
import { pageText } from './probes/page-text';
import { DEFAULT_TIMEOUT_MS } from './timeouts';
import type { HttpReply, HttpRequest } from './types';

const DEFAULT_MAX_REPLY_BYTES = 64 * 1024;

/** The path and query as they were typed, since signed URLs break when re-encoded. */
function requestTarget(typed: string, url: URL): string {
  return /^https?:\/\/[^/?#\\]+(\/[!"$-~]*)(?:#.*)?$/i.exec(typed)?.[1] ?? url.pathname + url.search;
}

function decodeUserInfo(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function requestHeaders({ headers }: HttpRequest, { username, password }: URL): Record<string, string> {
  const all: Record<string, string> = { 'user-agent': 'Tocsin' };
  if (username || password) {
    const credentials = `${decodeUserInfo(username)}:${decodeUserInfo(password)}`;
    all.authorization = `Basic ${Buffer.from(credentials).toString('base64')}`;
  }
  for (const [name, value] of Object.entries(headers ?? {})) all[name.toLowerCase()] = value;
  return all;
}

async function probeReply(
  head: Omit<HttpReply, 'text'>,
  body: Buffer,
  mostBytes: number,
  error: Error | undefined,
): Promise<HttpReply> {
  const { text, isTooLong } = await pageText(body, head.headers, mostBytes);
  return { ...head, text, cutShort: isTooLong ? 'too-long' : error && 'broke-off' };
}

/** One request under one deadline. Once the status has come, a slow or endless body is cut short, not an error. */
export function exchange(dispatcher: Dispatcher, url: URL, request: HttpRequest): Promise<HttpReply> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS, maxReplyBytes = DEFAULT_MAX_REPLY_BYTES } = request;
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let [received, ended] = [0, false];
    let head: Omit<HttpReply, 'text'> | undefined;
    let control: Dispatcher.DispatchController | undefined;

    const end = (error?: Error): void => {
      if (ended) return;
      ended = true;
      clearTimeout(timer);
      const bytes = Buffer.concat(chunks);
      if (head && request.keepBytes && !error) head.bytes = bytes;
      if (head && request.probe) resolve(probeReply(head, bytes, maxReplyBytes, error));
      else if (head) resolve({ ...head, text: bytes.toString('utf8', 0, maxReplyBytes) });
      else reject(error ?? new Error('The reply had no status.'));
    };
    const abandon = (): void => {
      const error = timedOut(url.host, timeoutMs);
      end(error);
      control?.abort(error);
    };
    const timer = setTimeout(abandon, timeoutMs);

    const { method, body } = request;
    const path = requestTarget(request.url, url);
    dispatcher.dispatch(
      { origin: url.origin, path, method, headers: requestHeaders(request, url), body },
      {
        onRequestStart(controller) {
          control = controller;
          // The connection came after the deadline; sending now would repeat a message counted as failed.
          if (ended) abandon();
        },
        onResponseStart(_controller, status, headers) {
          if (status < 200) return;
          const flat = Object.entries(headers).map(([name, value]) => [name, String(value)] as const);
          head = { status, headers: Object.fromEntries(flat) };
        },
        onResponseData(_controller, chunk) {
          chunks.push(chunk);
          received += chunk.length;
          if (received > maxReplyBytes) abandon();
        },
        onResponseEnd: () => end(),
        onResponseError: (_controller, error) => end(error),
      },
    );
  });
}
