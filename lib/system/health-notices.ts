import type { NormalEvent } from '@/lib/events/schema';
import type { Severity } from '@/lib/events/severity';
import { ownNotice } from '@/lib/events/store';
import { notFound } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { describeDuration } from '@/lib/platform/text';
import type { Reading } from './readings';
import type { CheckName, SystemView } from './schema';
import { describeAmount } from './units';

const WORDING: Record<CheckName, { severity: Severity; degraded: string; recovered: string; fix: string }> = {
  memory: {
    severity: 'warning',
    degraded: 'Tocsin is using too much memory',
    recovered: 'Tocsin’s memory is back to normal',
    fix: 'Restart the process, which loses nothing. If the machine has room, raise TOCSIN_DEGRADED_MEMORY_MB.',
  },
  'event-loop-lag': {
    severity: 'warning',
    degraded: 'Tocsin is responding slowly',
    recovered: 'Tocsin responds promptly again',
    fix: 'See whether its machine is short of CPU or is swapping, or add another process.',
  },
  backlog: {
    severity: 'critical',
    degraded: 'Tocsin is falling behind',
    recovered: 'Tocsin has caught up',
    fix: 'Look for errors in the workers’ logs, a slow database or a slow destination, or add a worker.',
  },
};

const FIND_WORKSPACE = `SELECT id, name FROM workspaces ORDER BY id::text = $1 DESC, created_at, id LIMIT 1`;

/** One workspace hears of the installation's health, since the others' people can do nothing about it. */
export async function noticeWorkspace({ sql, settings }: Runtime): Promise<SystemView['noticeWorkspace']> {
  const [workspace] = await sql.query<SystemView['noticeWorkspace']>(FIND_WORKSPACE, [
    settings.healthWorkspaceId ?? '',
  ]);
  if (!workspace) throw notFound('workspace');
  return workspace;
}

function about({ settings }: Runtime, { name }: Reading): Pick<NormalEvent, 'labels' | 'url'> {
  return { labels: { check: name }, url: `${settings.publicUrl}/settings/system` };
}

export function degradedNotice(runtime: Runtime, reading: Reading): NormalEvent {
  const { severity, degraded: title, fix } = WORDING[reading.name];
  const body = `${reading.finding} The threshold is ${describeAmount(reading.unit, reading.threshold ?? 0)}.\n\n${fix}`;
  return ownNotice({ type: 'health.degraded', severity, title, body, ...about(runtime, reading) });
}

export function recoveredNotice(runtime: Runtime, reading: Reading, lastedMs: number): NormalEvent {
  const [title, body] = [
    WORDING[reading.name].recovered,
    `It was degraded for ${describeDuration(lastedMs)}.`,
  ];
  return ownNotice({ type: 'health.recovered', title, body, ...about(runtime, reading) });
}
