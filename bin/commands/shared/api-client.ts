import { classifyNetworkError } from '@/lib/channels/kinds/network-failure';
import { SECOND } from '@/lib/platform/clock';
import type { FieldError } from '@/lib/platform/errors';
import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import { createNetwork } from '@/lib/platform/network/create-network';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';
import type { Settings } from '@/lib/platform/settings';
import { CommandError, EXIT, type ExitCode } from './exit-codes';
import { networkSettings } from './network-settings';
import type { Terminal } from './terminal';

export interface ServerOptions {
  url?: string;
  key?: string;
}

export interface RequestOptions {
  /** Sent as JSON, unless it is text or bytes. */
  body?: unknown;
  query?: Record<string, string | number | boolean | undefined>;
  headers?: Record<string, string>;
  /** Error statuses whose JSON is an answer too, such as the 502 of a test message. */
  accept?: number[];
}

type Method = HttpRequest['method'];

export interface ApiClient {
  address: string;
  hasKey: boolean;
  /** `route` follows `/api/v1`. Anything but success is thrown as a `CommandError`. */
  json<Answer>(method: Method, route: string, options?: RequestOptions): Promise<Answer>;
  text(method: Method, route: string, options?: RequestOptions): Promise<string>;
  /** `/api/health`, which needs no key. */
  health(): Promise<unknown>;
  close(): Promise<void>;
}

const TIMEOUT_MS = 60 * SECOND;
const MAX_REPLY_BYTES = 256 * 1024 * 1024;

const EXIT_FOR_STATUS: Record<number, ExitCode> = {
  400: EXIT.invalid,
  401: EXIT.denied,
  403: EXIT.denied,
  404: EXIT.notFound,
  409: EXIT.conflict,
  413: EXIT.invalid,
  422: EXIT.invalid,
  429: EXIT.unavailable,
  502: EXIT.unavailable,
  503: EXIT.unavailable,
  504: EXIT.unavailable,
};

function clientSettings(url: string | undefined, env: Terminal['env']): Settings {
  const address = (url ?? env.TOCSIN_URL)?.trim().replace(/\/api\/v1\/?$/, '');
  if (url !== undefined && !/^https?:\/\/[^?#@\s]+$/i.test(address ?? '')) {
    throw new CommandError(EXIT.invalid, '--url must be an address such as https://tocsin.example.com.');
  }
  const where = address ? { TOCSIN_URL: address } : { PORT: env.PORT, TOCSIN_HOST: env.TOCSIN_HOST };
  // Whoever names a server means to reach it, wherever it is.
  return networkSettings(env, { ...where, TOCSIN_ALLOW_PRIVATE_NETWORKS: '0.0.0.0/0,::/0' });
}

function keyHeader(key: string | undefined): Record<string, string> {
  if (!key) throw new CommandError(EXIT.denied, 'An API key is needed: set TOCSIN_API_KEY, or pass --key.');
  if (!/^[!-~]+$/.test(key)) {
    throw new CommandError(EXIT.denied, 'The API key holds a space or a character that no key has.');
  }
  return { authorization: `Bearer ${key}` };
}

function notTocsin(address: string, { status, headers }: HttpReply): CommandError {
  if (EXIT_FOR_STATUS[status] === EXIT.unavailable) {
    return new CommandError(EXIT.unavailable, `${address} is not available (HTTP ${status}).`);
  }
  const target = URL.canParse(headers.location ?? '') ? new URL(headers.location ?? '').origin : undefined;
  const how = target ? `redirects to ${target}` : `did not answer as Tocsin does (HTTP ${status})`;
  return new CommandError(EXIT.invalid, `${address} ${how}: check --url or TOCSIN_URL.`);
}

function refusal(address: string, reply: HttpReply): CommandError {
  const problem = parseJsonOrUndefined(reply.text);
  if (!isRecord(problem) || typeof problem.detail !== 'string') return notTocsin(address, reply);
  const fieldErrors = Array.isArray(problem.errors) ? (problem.errors as FieldError[]) : [];
  return new CommandError(EXIT_FOR_STATUS[reply.status] ?? EXIT.failed, problem.detail, fieldErrors);
}

function encode({ body, query = {} }: RequestOptions): { search: string; body: HttpRequest['body'] } {
  const given = Object.entries(query).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
  return { search: search && `?${search}`, body: isRaw ? body : JSON.stringify(body) };
}

export function connectToServer(options: ServerOptions, { env }: Terminal): ApiClient {
  const settings = clientSettings(options.url, env);
  const address = settings.publicUrl;
  const key = (options.key ?? env.TOCSIN_API_KEY)?.trim();
  const network = createNetwork(settings);

  async function exchange(method: Method, path: string, request: RequestOptions): Promise<HttpReply> {
    const { search, body } = encode(request);
    const url = `${address}${path}${search}`;
    const headers = { 'content-type': 'application/json', ...request.headers };
    const reply = await network
      .http({ method, url, headers, body, timeoutMs: TIMEOUT_MS, maxReplyBytes: MAX_REPLY_BYTES })
      .catch((error: unknown) => {
        if (!isNetworkError(error)) throw error;
        const { cause } = classifyNetworkError(error);
        throw new CommandError(EXIT.unavailable, `Cannot reach Tocsin at ${address}: ${cause}`);
      });
    const isRefused = reply.status >= 300 && !request.accept?.includes(reply.status);
    if (isRefused) throw refusal(address, reply);
    // A sign-in page in front of Tocsin answers 200 to anything.
    if (reply.headers['content-type']?.includes('html')) throw notTocsin(address, reply);
    return reply;
  }

  async function callApi(method: Method, route: string, request: RequestOptions = {}): Promise<HttpReply> {
    const headers = { ...keyHeader(key), ...request.headers };
    return exchange(method, `/api/v1${route}`, { ...request, headers });
  }

  function parse(reply: HttpReply): unknown {
    const answer = parseJsonOrUndefined(reply.text);
    if (answer === undefined && reply.status !== 204) throw notTocsin(address, reply);
    return answer;
  }

  return {
    address,
    hasKey: Boolean(key),
    json: async <Answer>(...call: Parameters<typeof callApi>) => parse(await callApi(...call)) as Answer,
    text: async (...call) => (await callApi(...call)).text,
    health: async () => parse(await exchange('GET', '/api/health', { accept: [503] })),
    close: () => network.close(),
  };
}
