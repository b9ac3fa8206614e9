import type { JSONRPCResponse } from 'json-rpc-2.0';
import { z } from 'zod';
import type { Redactor } from '@/lib/channels/redaction';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { codeOf } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration, shorten } from '@/lib/platform/text';
import { ProviderError } from '../provider-error';
import { PluginProcess } from './process';

const PROTOCOL_VERSION = 1;
const START_MS = 10 * SECOND;
const LONGEST_BACKOFF_MS = MINUTE;
/** After this long alive, its earlier deaths are forgotten. */
const SETTLED_MS = MINUTE;
const MOST_LOG_LINES_A_MINUTE = 100;

const greetingSchema = z.object({
  protocolVersion: z.literal(PROTOCOL_VERSION),
  name: z.string().max(100),
  capabilities: z.array(z.string()),
});

export type Greeting = z.output<typeof greetingSchema>;

export interface Running {
  greeting: Greeting;
  request(method: string, params: object, timeoutMs: number): Promise<JSONRPCResponse>;
}

/** Keeps one plugin running for this process: started when first needed, and again after it has died. */
export class PluginHost {
  private running: Promise<Running> | undefined;
  private deaths = 0;
  private rest = { until: 0, reason: '' };
  private logged = { minute: 0, lines: 0 };

  constructor(
    private readonly runtime: Runtime,
    private readonly name: string,
    private readonly command: string[],
    /** Holds each secret that the plugin has been given. */
    readonly redactor: Redactor,
  ) {}

  private now(): number {
    return this.runtime.clock.now().getTime();
  }

  private log(line: string): void {
    const minute = Math.floor(this.now() / MINUTE);
    if (minute !== this.logged.minute) this.logged = { minute, lines: 0 };
    if ((this.logged.lines += 1) > MOST_LOG_LINES_A_MINUTE) return;
    this.runtime.log.info(
      { plugin: this.name, line: shorten(this.redactor.text(line), 2000) },
      'A plugin wrote',
    );
  }

  private ended(reason: string, startedAt: number): void {
    this.deaths = this.now() - startedAt >= SETTLED_MS ? 1 : this.deaths + 1;
    const waitMs = this.deaths === 1 ? 0 : Math.min(SECOND * 2 ** (this.deaths - 2), LONGEST_BACKOFF_MS);
    this.rest = { until: this.now() + waitMs, reason };
    this.running = undefined;
    this.runtime.log.warn({ plugin: this.name, reason, waitMs }, 'A plugin has ended');
  }

  private async start(): Promise<Running> {
    const startedAt = this.now();
    const child = new PluginProcess(this.command, {
      said: (line) => this.log(line),
      ended: (reason) => this.ended(reason, startedAt),
    });
    const reply = await child
      .request('initialize', { protocolVersion: PROTOCOL_VERSION }, START_MS)
      .catch((error: unknown) => {
        child.stop('did not answer “initialize”');
        throw error;
      });
    const greeting = greetingSchema.safeParse(reply.result).data;
    if (greeting) return { greeting, request: (...args) => child.request(...args) };
    const reason = `did not answer “initialize” as version ${PROTOCOL_VERSION} of the protocol asks`;
    child.stop(reason);
    throw new ProviderError(`The plugin ${reason}.`);
  }

  /** A caller that runs out of time leaves the plugin starting, for the next. */
  async connect(timeoutMs: number): Promise<Running> {
    const waitMs = this.rest.until - this.now();
    if (waitMs > 0) {
      const wait = describeDuration(Math.max(waitMs, SECOND));
      throw new ProviderError(`The plugin ${this.rest.reason}. It can be started again in ${wait}.`);
    }
    this.running ??= this.start().catch((error: unknown) => {
      // The system refuses some commands at once, and others only later.
      if (!codeOf(error)) throw new ProviderError((error as Error).message);
      const reason = `could not be started (${codeOf(error)})`;
      this.ended(reason, this.now());
      throw new ProviderError(`The plugin ${reason}.`);
    });
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new ProviderError('The plugin did not start in time.')), timeoutMs);
    });
    return Promise.race([this.running, late]).finally(() => clearTimeout(timer));
  }
}
