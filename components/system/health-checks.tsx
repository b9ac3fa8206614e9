import { CircleCheck, CircleOff, OctagonAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '@/components/common/badges';
import { Time } from '@/components/common/time';
import type { CheckName, CheckView } from '@/lib/system/schema';
import { describeAmount } from '@/lib/system/units';

const NAMES: Record<CheckName, string> = {
  memory: 'Memory, largest process',
  'event-loop-lag': 'Event-loop lag',
  backlog: 'Oldest work due',
};

function lookOf({ value, threshold, degradedSince }: CheckView): StateLook {
  if (threshold === null) return { tone: 'neutral', icon: CircleOff, label: 'Not watched' };
  if (degradedSince) return { tone: 'critical', icon: OctagonAlert, label: 'Degraded' };
  if (value > threshold) return { tone: 'warning', icon: TriangleAlert, label: 'High' };
  return { tone: 'success', icon: CircleCheck, label: 'Healthy' };
}

function Check({ check }: { check: CheckView }): ReactNode {
  const { name, unit, value, threshold, degradedSince } = check;
  return (
    <li className="flex flex-col gap-1 rounded-lg border bg-card p-3">
      <div className="flex items-center justify-between gap-2 text-[13px] text-muted-foreground">
        {NAMES[name]}
        <StateBadge {...lookOf(check)} />
      </div>
      <p className="text-xl font-semibold tabular-nums">{describeAmount(unit, value)}</p>
      {threshold !== null && (
        <p className="text-xs text-muted-foreground">
          Threshold {describeAmount(unit, threshold)}
          {degradedSince && (
            <>
              , passed <Time value={degradedSince} />
            </>
          )}
        </p>
      )}
    </li>
  );
}

export function HealthChecks({ checks }: { checks: CheckView[] }): ReactNode {
  return (
    <ul className="grid gap-3 sm:grid-cols-3">
      {checks.map((check) => (
        <Check key={check.name} check={check} />
      ))}
    </ul>
  );
}
