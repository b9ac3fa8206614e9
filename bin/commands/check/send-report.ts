import { z } from 'zod';
import type { HostReading } from '@/lib/host/schema';
import { SECOND } from '@/lib/platform/clock';
import { isRecord, parseJsonOrUndefined } from '@/lib/platform/json';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { HttpReply, Network } from '@/lib/platform/network/types';
import type { Terminal } from '../shared/terminal';

const ATTEMPTS = 3;
const GAP_MS = 2 * SECOND;

const receiptSchema = z.object({
  state: z.string(),
  status: z.enum(['ok', 'warning', 'critical']),
  summary: z.string(),
});
export type Receipt = z.infer<typeof receiptSchema>;

interface Refusal {
  reason: string;
  mayPass: boolean;
}

function readReply({ status, text, headers }: HttpReply, url: string): Receipt | Refusal {
  const answer = parseJsonOrUndefined(text);
  const { data: receipt } = receiptSchema.safeParse(answer);
  if (receipt && status < 300) return receipt;
  const mayPass = status >= 500;
  if (isRecord(answer) && typeof answer.detail === 'string') return { reason: answer.detail, mayPass };
  const elsewhere = headers.location && URL.parse(headers.location, url)?.origin;
  const how = elsewhere ? `redirects to ${elsewhere}` : `did not answer as Tocsin does (HTTP ${status})`;
  return { reason: `${new URL(url).host} ${how}.`, mayPass };
}

async function post(network: Network, url: string, reading: HostReading): Promise<Receipt | Refusal> {
  const headers = { 'content-type': 'application/json' };
  try {
    return readReply(
      await network.http({ method: 'POST', url, headers, body: JSON.stringify(reading) }),
      url,
    );
  } catch (error) {
    if (!isNetworkError(error)) throw error;
    return { reason: explainNetworkError(error), mayPass: error.fault !== 'certificate' };
  }
}

/** Tries again briefly, so that a restart of the server is not taken for this machine's silence. */
export async function sendReport(
  network: Network,
  terminal: Terminal,
  url: string,
  reading: HostReading,
): Promise<Receipt> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await post(network, url, reading);
    if (!('reason' in outcome)) return outcome;
    if (!outcome.mayPass || attempt === ATTEMPTS)
      throw new Error(`The report was not taken. ${outcome.reason}`);
    await terminal.wait(GAP_MS * attempt);
  }
}
