import type { CheckStatus } from './kinds/kind';
import type { MonitorState } from './schema';

/** Where a monitor stands. The Prisma schema says what each field means. */
export interface Standing {
  state: MonitorState;
  stateSince: Date;
  status: CheckStatus | null;
  criticalSince: Date | null;
  suspectSince: Date | null;
}

export interface Step {
  standing: Standing;
  /** What people are to be told, if anything. */
  change?: 'worsened' | 'eased' | 'recovered';
  /** The status that held since the result before this one, as it now turns out. */
  statusUntilNow: CheckStatus | null;
}

const RANK: Record<CheckStatus, number> = { ok: 0, warning: 1, critical: 2 };

export function freshStanding(state: 'pending' | 'paused', at: Date): Standing {
  return { state, stateSince: at, status: null, criticalSince: null, suspectSince: null };
}

/** Takes in one result. A worse one counts once a second bears it out, and then from the time of the first. */
export function advance(before: Standing, status: CheckStatus, at: Date, isConclusive = false): Step {
  const isWorse = RANK[status] > RANK[before.status ?? 'ok'];
  if (isWorse && !isConclusive && !before.suspectSince)
    return { standing: { ...before, suspectSince: at }, statusUntilNow: before.status };

  const suspectSince = isWorse ? before.suspectSince : null;
  const since = suspectSince ?? at;
  const state = status === 'ok' ? 'healthy' : 'failing';
  const hasRecovered = state === 'healthy' && before.state === 'failing';
  const hasEased = status === 'warning' && before.status === 'critical';
  return {
    standing: {
      state,
      stateSince: state === before.state ? before.stateSince : since,
      status,
      criticalSince: status === 'critical' ? (before.criticalSince ?? since) : null,
      suspectSince: null,
    },
    change: isWorse ? 'worsened' : hasRecovered ? 'recovered' : hasEased ? 'eased' : undefined,
    statusUntilNow: suspectSince ? status : before.status,
  };
}
