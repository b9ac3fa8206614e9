import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import {
  createJSONRPCErrorResponse,
  isJSONRPCResponse,
  JSONRPCClient,
  type JSONRPCResponse,
} from 'json-rpc-2.0';
import { SECOND } from '@/lib/platform/clock';
import { codeOf } from '@/lib/platform/errors';
import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import { MOST_REPLY_BYTES } from '../http';
import { ProviderError } from '../provider-error';

/** All that a plugin inherits. Tocsin's own settings, and proxies' passwords, stay behind. */
const INHERITED = ['PATH', 'HOME', 'LANG', 'LC_ALL', 'TZ', 'TMPDIR', 'TEMP', 'SystemRoot'];
const LONGEST_LOG_LINE = 16 * 1024;
const MOST_PENDING = 64;
const PING_MS = 2 * SECOND;
const NEWLINE = 0x0a;

/** A line past the limit is dropped, and `tooLong` told of it. */
function readLines(
  stream: Readable,
  mostBytes: number,
  take: (line: string) => void,
  tooLong?: () => void,
): void {
  let parts: Buffer[] = [];
  let size = 0;
  stream.on('data', (chunk: Buffer) => {
    for (let start = 0; start < chunk.length;) {
      const found = chunk.indexOf(NEWLINE, start);
      const end = found < 0 ? chunk.length : found;
      size += end - start;
      if (size <= mostBytes) parts.push(chunk.subarray(start, end));
      else tooLong?.();
      if (found < 0) return;
      const line = size <= mostBytes ? Buffer.concat(parts).toString().trim() : '';
      [parts, size, start] = [[], 0, end + 1];
      if (line) take(line);
    }
  });
}

interface Listeners {
  /** A line of its standard error, or of its output that is no reply. */
  said(line: string): void;
  /** Called once. The reason completes "The plugin …". */
  ended(reason: string): void;
}

/** One run of a plugin's executable, with a JSON-RPC message on each line. */
export class PluginProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly client: JSONRPCClient;
  private readonly kill = (): void => void this.child.kill('SIGKILL');
  private endReason: string | undefined;
  private pending = 0;

  constructor(
    [executable = '', ...args]: string[],
    private readonly listeners: Listeners,
  ) {
    const env = Object.fromEntries(INHERITED.map((name) => [name, process.env[name]]));
    this.child = spawn(executable, args, { env: env as NodeJS.ProcessEnv, windowsHide: true });
    const { stdin, stdout, stderr } = this.child;
    this.client = new JSONRPCClient((request) => void stdin.write(`${JSON.stringify(request)}\n`));

    this.child.on('error', (error) => this.stop(`could not be started (${codeOf(error)})`));
    this.child.on('exit', (code, signal) => {
      const reason = signal ? `was ended by ${signal}` : `exited with status ${code}`;
      // Its last reply may still be in the pipe, which a child of its own could hold open for ever.
      if (stdout.closed) return this.stop(reason);
      stdout.once('close', () => this.stop(reason));
      setTimeout(() => this.stop(reason), SECOND).unref();
    });
    // Its exit says more than a broken pipe.
    stdin.on('error', () => undefined);
    readLines(
      stdout,
      MOST_REPLY_BYTES,
      (line) => this.receive(line),
      () => this.stop('wrote a line of over 4 MiB'),
    );
    readLines(stderr, LONGEST_LOG_LINE, (line) => listeners.said(line));

    // An idle plugin neither keeps Tocsin from exiting nor outlives it.
    for (const handle of [this.child, stdin, stdout, stderr]) (handle as Partial<Socket>).unref?.();
    process.on('exit', this.kill);
  }

  private receive(line: string): void {
    const message = parseJsonOrUndefined(line);
    if (isRecord(message) && isJSONRPCResponse(message)) this.client.receive(message);
    else this.listeners.said(line);
  }

  /** Answers with nothing when the time runs out. */
  private async exchange(
    method: string,
    params: object,
    timeoutMs: number,
  ): Promise<JSONRPCResponse | undefined> {
    const late = createJSONRPCErrorResponse(null, 0, 'No reply');
    const request = { jsonrpc: '2.0', id: crypto.randomUUID(), method, params } as const;
    const reply = await this.client
      .timeout(timeoutMs, (id) => Object.assign(late, { id }))
      .requestAdvanced(request);
    return reply === late ? undefined : reply;
  }

  async request(method: string, params: object, timeoutMs: number): Promise<JSONRPCResponse> {
    if (this.pending >= MOST_PENDING)
      throw new ProviderError(`The plugin is still working on ${MOST_PENDING} requests.`);
    this.pending += 1;
    const reply = this.endReason ? undefined : await this.exchange(method, params, timeoutMs);
    this.pending -= 1;
    if (this.endReason && reply?.result === undefined)
      throw new ProviderError(`The plugin ${this.endReason}.`, false);
    if (reply) return reply;
    // One slow request is no reason to end the others. A plugin that answers nothing at all is stuck.
    void this.exchange('ping', {}, PING_MS).then((pong) => pong ?? this.stop('stopped answering'));
    throw new ProviderError('The plugin did not answer in time.', false);
  }

  stop(reason: string): void {
    if (this.endReason) return;
    this.endReason = reason;
    process.off('exit', this.kill);
    this.kill();
    this.child.stdin.destroy();
    this.child.stdout.destroy();
    this.client.rejectAllPendingRequests(reason);
    this.listeners.ended(reason);
  }
}
