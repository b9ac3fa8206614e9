import type { ReactNode } from 'react';
import { formatSpan } from '@/components/charts/time-axis';
import { timeOf } from '@/components/charts/series';
import { cn } from '@/components/ui/cn';
import type { Stretch } from '@/lib/monitors/schema';
import { describeDuration } from '@/lib/platform/text';
import { formatUptime } from './looks';

/** Trouble is also taller, for those who cannot tell the colours apart. */
const SHADES = {
  up: { label: 'Up', className: 'h-3/5 bg-(--chart-success)' },
  warning: { label: 'Warning', className: 'h-4/5 bg-(--chart-warning)' },
  down: { label: 'Down', className: 'h-full bg-(--chart-critical)' },
  unobserved: { label: 'Not checked', className: 'h-3/5 bg-border' },
};

function shadeOf({ downSeconds, warningSeconds, uptime }: Stretch): keyof typeof SHADES {
  if (uptime === null) return 'unobserved';
  if (downSeconds > 0) return 'down';
  return warningSeconds > 0 ? 'warning' : 'up';
}

function describeStretch({ from, to, uptime, downSeconds, warningSeconds }: Stretch): string {
  const parts = [uptime === null ? 'not checked' : `${formatUptime(uptime)} up`];
  if (downSeconds > 0) parts.push(`down for ${describeDuration(downSeconds * 1000)}`);
  if (warningSeconds > 0) parts.push(`warning for ${describeDuration(warningSeconds * 1000)}`);
  return `${formatSpan(timeOf(from), timeOf(to))}: ${parts.join(', ')}`;
}

export function UptimeBar({ stretches, className }: { stretches: Stretch[]; className: string }): ReactNode {
  const troubled = stretches.filter(({ downSeconds, warningSeconds }) => downSeconds + warningSeconds > 0);
  const calm = stretches.some(({ uptime }) => uptime !== null) ? 'No downtime' : 'Not checked yet';
  return (
    <span
      role="img"
      aria-label={troubled.map(describeStretch).join('. ') || calm}
      className={cn('flex gap-px', className)}
    >
      {stretches.map((stretch) => (
        <span
          key={stretch.from}
          title={describeStretch(stretch)}
          className="flex flex-1 items-end hover:opacity-70"
        >
          <span className={cn('w-full rounded-[1.5px]', SHADES[shadeOf(stretch)].className)} />
        </span>
      ))}
    </span>
  );
}

export function UptimeLegend(): ReactNode {
  return (
    <ul className="flex flex-wrap gap-x-3">
      {Object.values(SHADES).map(({ label, className }) => (
        <li key={label} className="flex items-center gap-1.5">
          <span className={cn(className, 'size-2 rounded-xs')} />
          {label}
        </li>
      ))}
    </ul>
  );
}
