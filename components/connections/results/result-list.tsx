import type { ReactNode } from 'react';
import { StateBadge } from '@/components/common/badges';
import { Time } from '@/components/common/time';
import { cn } from '@/components/ui/cn';
import { ResultLink } from './result-link';
import type { Summary } from './summaries';

export interface ResultRow extends Summary {
  url: string | null;
  /** Where following it means something other than going to `url`. */
  onChoose?(): void;
}

export function ResultList({
  label,
  rows,
  className,
}: {
  label: string;
  rows: ResultRow[];
  className?: string;
}): ReactNode {
  return (
    <ul
      aria-label={label}
      tabIndex={className ? 0 : undefined}
      className={cn('divide-y overflow-y-auto rounded-lg border bg-card text-[13px]', className)}
    >
      {rows.map(({ title, url, onChoose, state, details, at }, index) => (
        <li key={index} className="flex items-start justify-between gap-4 px-3 py-2">
          <div className="min-w-0 wrap-anywhere">
            <p className="line-clamp-2 font-medium">
              {onChoose ? (
                <button type="button" className="link text-left" onClick={onChoose}>
                  {title}
                </button>
              ) : (
                <ResultLink url={url}>{title}</ResultLink>
              )}
            </p>
            <p className="mt-0.5 line-clamp-2 text-xs text-muted-foreground">
              {details.filter(Boolean).join(' · ')}
            </p>
          </div>
          <div className="flex shrink-0 items-center gap-x-3 gap-y-0.5 text-xs text-muted-foreground max-sm:flex-col max-sm:items-end">
            {state && <StateBadge {...state} />}
            {at && <Time value={at} className="text-right sm:min-w-20" />}
          </div>
        </li>
      ))}
    </ul>
  );
}
