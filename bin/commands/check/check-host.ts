import { describeBusiest, judgeHost, type Thresholds } from '@/lib/host/judge';
import { readHost } from '@/lib/host/read-host';
import type { HostReading } from '@/lib/host/schema';
import { messageOf } from '@/lib/platform/errors';
import { createNetwork } from '@/lib/platform/network/create-network';
import type { Network } from '@/lib/platform/network/types';
import { oneLine } from '@/lib/platform/text';
import type { Call, Result } from '../shared/command';
import { networkSettings } from '../shared/network-settings';
import { type CheckFlags, NAGIOS_EXIT, type Status } from './flags';
import { performanceData } from './performance-data';
import { queryOf, reportUrlOf, thresholdsOf } from './read-flags';
import { sendReport } from './send-report';

/** Whoever names a port or a server on their own machine means to reach it, wherever it is. */
const ANY_ADDRESS = { TOCSIN_ALLOW_PRIVATE_NETWORKS: '0.0.0.0/0,::/0' };

interface Verdict {
  status: Status;
  summary: string;
}

/** Nagios takes whatever follows a `|` for figures. */
function asText(line: string): string {
  return oneLine(line).replaceAll('|', '¦');
}

function resultOf({ status, summary }: Verdict, reading?: HostReading, thresholds?: Thresholds): Result {
  const headline = `HOST ${status.toUpperCase()} - ${asText(summary)}`;
  const lines = reading
    ? [`${headline} | ${performanceData(reading, thresholds)}`, ...describeBusiest(reading).map(asText)]
    : [headline];
  const json = { status, summary, reading: reading ?? null };
  return { json, text: lines.join('\n'), exitCode: NAGIOS_EXIT[status] };
}

function unknown(error: unknown): Verdict {
  return { status: 'unknown', summary: messageOf(error) };
}

async function examine({ options, terminal }: Call<CheckFlags>, network: Network): Promise<Result> {
  const [url, thresholds] = [reportUrlOf(options, terminal.env.TOCSIN_MONITOR_URL), thresholdsOf(options)];
  const reading = await readHost(network, queryOf(options));
  if (!url) return resultOf(judgeHost(reading, thresholds), reading, thresholds);
  const verdict = await sendReport(network, terminal, url, reading).then(
    ({ state, status, summary }) => ({
      status,
      summary: state === 'paused' ? `${summary} Its monitor is paused.` : summary,
    }),
    unknown,
  );
  return resultOf(verdict, reading);
}

/** Any failure is `unknown`, on standard output: a crash would exit with 1, which reads as a warning. */
export async function checkHost(call: Call<CheckFlags>): Promise<Result> {
  let network: Network | undefined;
  try {
    network = createNetwork(networkSettings(call.terminal.env, ANY_ADDRESS));
    return await examine(call, network);
  } catch (error) {
    return resultOf(unknown(error));
  } finally {
    await network?.close();
  }
}
