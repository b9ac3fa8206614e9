import { z } from 'zod';
import { MASK } from '@/lib/channels/masking';
import { AppError, isAppError, parseInput } from '@/lib/platform/errors';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import { heartbeat, type Ping } from './kinds/heartbeat';
import { outcomeOf } from './observe';
import { openMonitor } from './open';
import { record } from './record';
import { MONITOR_ROWS, type MonitorRecord } from './rows';
import { CHECK_STATUSES, MONITOR_STATES } from './schema';

const REPORTS_A_MINUTE = 120;
const FIND = `SELECT ${MONITOR_ROWS.select('m')} FROM monitors m WHERE token_hash = $1`;

export const reportReceiptSchema = z
  .object({
    state: z.enum(MONITOR_STATES).describe('Of the monitor. A paused one takes no notice of reports.'),
    status: z.enum(CHECK_STATUSES).describe('Of this report.'),
    summary: z.string(),
  })
  .meta({ id: 'ReportReceipt' });

export interface ReportRequest {
  token: string;
  /** What follows the token in the address: `fail`, or an exit code. */
  ending: string | undefined;
  readText(): Promise<string>;
  readJson(): Promise<unknown>;
}

function noSuchEnding(explanation: string): AppError {
  return new AppError('not-found', `There is no such address. ${explanation}`);
}

async function readPing(request: ReportRequest): Promise<Ping> {
  const { token, ending = '0' } = request;
  const exitCode = /^\d{1,3}$/.test(ending) ? Number(ending) : undefined;
  if (exitCode === undefined && ending.toLowerCase() !== 'fail')
    throw noSuchEnding('A heartbeat’s URL may end in /fail, or in an exit code such as /1.');
  if (exitCode === 0) return { failed: false };
  // The failure matters more than its message.
  const message = await request.readText().catch((error: unknown) => {
    if (isAppError(error)) return `Its message was not read. ${error.message}`;
    throw error;
  });
  return { failed: true, exitCode, message: message.replaceAll(token, MASK) };
}

function readHostReport(request: ReportRequest): Promise<unknown> {
  if (request.ending) throw noSuchEnding('This monitor takes reports at its URL alone.');
  return request.readJson();
}

/** Takes a job's heartbeat or a host's report. Answers once it is committed. */
export async function receiveReport(
  runtime: Runtime,
  request: ReportRequest,
): Promise<z.infer<typeof reportReceiptSchema>> {
  const [monitor] = await runtime.sql.query<MonitorRecord>(FIND, [sha256(request.token)]);
  const probe = monitor && openMonitor(runtime, monitor);
  if (!monitor || !probe?.reporting) {
    const detail =
      'No monitor has the token in this address. It may have been rotated, or its monitor deleted.';
    throw new AppError('unauthenticated', detail);
  }
  const { id: monitorId, workspaceId, memory } = monitor;
  await limitCaller(runtime, { id: monitorId, noun: 'This monitor', limit: REPORTS_A_MINUTE });
  const sent = await (monitor.kind === heartbeat.id ? readPing(request) : readHostReport(request));
  const context = { runtime, workspaceId, config: probe.config, memory, now: runtime.clock.now() };
  const result = probe.reporting.judge(context, parseInput(probe.reporting.schema, sent));
  const recorded = await record(runtime, { monitorId, probe, origin: 'report', result });
  const { status, summary } = outcomeOf(result);
  return { state: recorded?.monitor.state ?? 'paused', status, summary };
}
