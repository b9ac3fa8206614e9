import type { SendResult } from '@/lib/channels/schema';
import { retryGap } from '@/lib/dispatch/backoff';
import { OUTCOME_EXPLANATIONS } from '@/lib/events/schema';
import type { Receipt } from '@/lib/ingest/receipt';
import { newId } from '@/lib/platform/ids';
import { sha256 } from '@/lib/platform/secrets';
import { describeDuration } from '@/lib/platform/text';
import type { SendFlags } from '../send';
import type { Call, Result } from '../shared/command';
import { CommandError, EXIT } from '../shared/exit-codes';
import { findChannels } from '../shared/find-channels';
import { type GivenEvent, readEvents } from '../shared/read-events';
import { type NamedResult, reportSends } from '../shared/send-results';

function describe({ id, outcome, dedupKey, shortened = [] }: Receipt): string {
  // An alert that was given no key can be resolved only by the one made for it.
  const key = dedupKey === id ? ` Its key is ${dedupKey}.` : '';
  const line = `Accepted event ${id}. ${OUTCOME_EXPLANATIONS[outcome]}${key}`;
  return [line, ...shortened.map((note) => `  Warning: ${note}`)].join('\n');
}

/** Every try has the same idempotency key, so an answer that was lost costs no second message. */
async function postEvents(call: Call<SendFlags>, events: GivenEvent[]): Promise<Result> {
  const { idempotencyKey, retries } = call.options;
  const key = idempotencyKey?.trim() || newId();
  const headers = { 'idempotency-key': /^[ -~]{1,255}$/.test(key) ? key : sha256(key) };
  const server = await call.server();
  for (let failures = 1; ; failures += 1) {
    try {
      const answer = await server.json<{ events: Receipt[] }>('POST', '/events', { body: events, headers });
      return { json: answer, text: answer.events.map(describe).join('\n') };
    } catch (error) {
      if (!(error instanceof CommandError) || error.exitCode !== EXIT.unavailable || failures > retries)
        throw error;
      const waitMs = retryGap(failures, Math.random());
      call.terminal.err(`${error.message} Trying again in ${describeDuration(waitMs)}.\n`);
      await call.terminal.wait(waitMs);
    }
  }
}

async function sendToChannels(call: Call<SendFlags>, names: string[], events: GivenEvent[]): Promise<Result> {
  const server = await call.server();
  const channels = new Map((await findChannels(server, names)).map(({ id, name }) => [id, name]));
  const results: NamedResult[] = [];
  for (const event of events) {
    const body = { channelIds: [...channels.keys()], event };
    const answer = await server.json<{ results: SendResult[] }>('POST', '/send', { body, accept: [502] });
    results.push(
      ...answer.results.map((each) => ({ name: channels.get(each.channelId ?? '') ?? '', ...each })),
    );
  }
  return reportSends(results);
}

export async function sendToServer(call: Call<SendFlags>): Promise<Result> {
  const { kind, detail, showSnippets, channel } = call.options;
  if (kind || detail || showSnippets) {
    throw new CommandError(
      EXIT.invalid,
      '--kind, --detail and --show-snippets go with --webhook. On a server, each channel has its own.',
    );
  }
  const events = await readEvents(call);
  return channel ? sendToChannels(call, channel, events) : postEvents(call, events);
}
