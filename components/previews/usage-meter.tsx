import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

const NEARLY_FULL = 0.8;

/** How much of a limit is used, as a bar and in words. */
export function UsageMeter({ used, limit, unit }: { used: number; limit: number; unit: string }): ReactNode {
  const share = limit > 0 ? Math.min(1, used / limit) : 1;
  return (
    <span className="inline-flex items-center gap-2 text-xs text-muted-foreground tabular-nums">
      <span aria-hidden className="h-1.5 w-12 shrink-0 overflow-hidden rounded-full bg-accent">
        <span
          className={cn('block h-full min-w-0.5 bg-muted-foreground', share >= NEARLY_FULL && 'bg-warning')}
          style={{ width: `${share * 100}%` }}
        />
      </span>
      {used.toLocaleString('en')} of {limit.toLocaleString('en')} {unit}
    </span>
  );
}
