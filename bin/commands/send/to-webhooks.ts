import type { Failure } from '@/lib/channels/kinds/outcome';
import type { DraftChannel } from '@/lib/channels/open';
import { retryGap } from '@/lib/dispatch/backoff';
import type { Job } from '@/lib/dispatch/job';
import { sendJob } from '@/lib/dispatch/send';
import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { MINUTE, systemClock } from '@/lib/platform/clock';
import { newId } from '@/lib/platform/ids';
import { createNetwork } from '@/lib/platform/network/create-network';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration } from '@/lib/platform/text';
import type { SendFlags } from '../send';
import type { Call, Result } from '../shared/command';
import { CommandError, EXIT } from '../shared/exit-codes';
import { networkSettings } from '../shared/network-settings';
import { readEvents } from '../shared/read-events';
import { type NamedResult, reportSends } from '../shared/send-results';
import { printable, type Terminal } from '../shared/terminal';
import { webhookChannels } from './webhook-channels';

/** A CI job should fail rather than sit out a longer `Retry-After`. */
const LONGEST_WAIT_MS = MINUTE;

interface Sender {
  runtime: Runtime;
  terminal: Terminal;
  retries: number;
}

interface WebhookResult extends NamedResult {
  kind: string;
  attempts: number;
  failure?: Pick<Failure, 'class' | 'code'>;
}

/** A channel that was never saved has no vault to store and no person to link to, so it needs no more than this. */
function runtimeWithoutDatabase(env: Terminal['env']): Runtime {
  const settings = networkSettings(env);
  const parts: Partial<Runtime> = {
    settings,
    clock: systemClock,
    network: createNetwork(settings),
    shared: (_name, create) => create(),
  };
  return parts as Runtime;
}

function jobFor(content: NormalEvent): Job {
  const [id, now] = [newId(), systemClock.now()];
  const envelope = { id, type: content.type, traceId: id.replaceAll('-', ''), createdAt: now };
  const unused = { incidentId: null, snapshot: null, address: null, thread: null, giveUpAt: null };
  return { ...envelope, ...unused, content, leaseId: id, leaseUntil: now, failures: 0 };
}

/** A kind's advice is written for a server, which keeps trying and can be restarted. */
function explain({ cause, fix, throttled, waitMs }: Failure): string {
  if (throttled) return `${cause} Try again ${waitMs ? `in ${describeDuration(waitMs)}` : 'later'}.`;
  const advice = fix
    .replace(/^Tocsin tries again by itself\. If this goes on, (.)/, (_, first: string) =>
      first.toUpperCase(),
    )
    .replace(/^Read the reply stored with the attempt.*| and restart Tocsin/, '');
  return `${cause} ${advice}`.trim();
}

async function deliver(
  { runtime, terminal, retries }: Sender,
  channel: DraftChannel,
  event: NormalEvent,
): Promise<WebhookResult & { waitMs?: number }> {
  const job = jobFor(event);
  for (let attempts = 1; ; attempts += 1) {
    const report = await sendJob(runtime, channel, job);
    const { outcome } = report;
    const warnings = [...(event.shortened ?? []), ...report.warnings];
    const result = { name: channel.name, kind: channel.kind.id, success: outcome.ok, attempts, warnings };
    if (outcome.ok) return { ...result, receipt: outcome.receipt, waitMs: outcome.waitMs };
    const waitMs = outcome.waitMs ?? Math.min(retryGap(attempts, Math.random()), LONGEST_WAIT_MS);
    if (outcome.class !== 'retry' || attempts > retries || waitMs > LONGEST_WAIT_MS)
      return { ...result, error: explain(outcome), failure: { class: outcome.class, code: outcome.code } };
    terminal.err(
      printable(`${channel.name}: ${outcome.cause} Trying again in ${describeDuration(waitMs)}.\n`),
    );
    await terminal.wait(waitMs);
  }
}

/** In order, at the service's pace. Once the destination itself has failed, the rest are not tried. */
async function deliverAll(
  sender: Sender,
  channel: DraftChannel,
  events: NormalEvent[],
): Promise<WebhookResult[]> {
  const { pace } = channel.kind;
  const results: WebhookResult[] = [];
  let askedWaitMs = 0;
  for (const [index, event] of events.entries()) {
    const last = results.at(-1);
    if (last?.failure && last.failure.class !== 'message') {
      results.push({ ...last, attempts: 0, warnings: [], error: 'Not tried, as the one before it failed.' });
      continue;
    }
    const pauseMs = Math.max(askedWaitMs, pace && index >= pace.burst ? pace.intervalMs : 0);
    if (pauseMs > 0) await sender.terminal.wait(pauseMs);
    const { waitMs = 0, ...result } = await deliver(sender, channel, event);
    askedWaitMs = Math.min(waitMs, LONGEST_WAIT_MS);
    results.push(result);
  }
  return results;
}

export async function sendToWebhooks(call: Call<SendFlags>): Promise<Result> {
  const { args, options, terminal } = call;
  // Taken for the title, a second webhook's URL would be posted to the first.
  if (/^\s*https?:\/\/\S+\s*$/i.test(args[0] ?? ''))
    throw new CommandError(EXIT.invalid, 'Give each URL a --webhook of its own.');
  const channels = webhookChannels(options, terminal.env);
  const events = (await readEvents(call)).map(normaliseEvent);
  if (events.some(({ status }) => status && status !== 'firing')) {
    throw new CommandError(
      EXIT.invalid,
      'Only a server keeps alerts, so --webhook cannot acknowledge or resolve one.',
    );
  }
  const sender = { runtime: runtimeWithoutDatabase(terminal.env), terminal, retries: options.retries };
  try {
    return reportSends(
      (await Promise.all(channels.map((channel) => deliverAll(sender, channel, events)))).flat(),
    );
  } finally {
    await sender.runtime.network.close();
  }
}
