import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { cn } from '@/components/ui/cn';
import type { ViewProps } from './entry-look';

/** Exact times, and a place for shifts too short to read or tap in the week. */
export function ListView({ days, now, lookOf, onPick }: ViewProps): ReactNode {
  const entries = [...new Set(days.flatMap((day) => day.entries))];
  return (
    <ul aria-label="Shifts" className="divide-y">
      {entries.map((entry) => {
        const { who, when, source, icon: Icon, className } = lookOf(entry);
        return (
          <li key={+entry.start} className="flex items-center gap-3 px-3 py-2">
            <span className={cn('grid size-6 shrink-0 place-items-center rounded-sm', className)}>
              {Icon && <Icon className="size-3.5" />}
            </span>
            <div className="min-w-0 flex-1">
              <p className="truncate font-medium">{who}</p>
              <p className="text-xs wrap-anywhere text-muted-foreground">
                {when} · {source}
              </p>
            </div>
            {onPick && entry.end > now && (
              <Button
                variant="outline"
                size="sm"
                aria-label={`Cover for ${who}: ${when}`}
                onClick={() => onPick(entry)}
              >
                Cover
              </Button>
            )}
          </li>
        );
      })}
    </ul>
  );
}
