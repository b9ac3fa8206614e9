import type { ReactNode } from 'react';
import { Time } from '@/components/common/time';
import { cn } from '@/components/ui/cn';
import type { QueryResults } from '@/lib/connections/schema';
import { ResultLink } from './result-link';

const LEVEL_COLOURS: Record<string, string> = {
  warning: 'text-warning',
  error: 'text-critical',
  critical: 'text-critical',
};

export function LogLines({
  data,
  className,
}: {
  data: QueryResults<'logs'>['data'];
  className?: string;
}): ReactNode {
  // Each provider's newest line leads to the rest.
  const newest = [...new Map(data.toReversed().map((line) => [line.provider.id, line])).values()];
  return (
    <div className="overflow-hidden rounded-lg border bg-card">
      <ol
        aria-label="Log lines"
        tabIndex={0}
        className={cn('overflow-y-auto py-1.5 font-mono text-xs -outline-offset-2', className)}
      >
        {data.map(({ id, at, level, message, provider }, index) => (
          <li
            key={`${provider.id} ${id} ${index}`}
            className="flex gap-x-3 px-3 py-0.5 hover:bg-muted/60 max-sm:flex-wrap"
          >
            <Time value={at} format="exact" className="text-muted-foreground" />
            <span className={cn('w-15 shrink-0', LEVEL_COLOURS[level ?? ''] ?? 'text-muted-foreground')}>
              {level}
            </span>
            <span className="min-w-0 wrap-anywhere whitespace-pre-wrap max-sm:basis-full">{message}</span>
          </li>
        ))}
      </ol>
      <p className="flex gap-3 border-t px-3 py-1.5 text-xs text-muted-foreground">
        <span className="mr-auto">Newest first</span>
        {newest.map(({ url, provider }) => (
          <ResultLink key={provider.id} url={url}>
            {provider.name}
          </ResultLink>
        ))}
      </p>
    </div>
  );
}
