'use client';

import { type ReactNode, useSyncExternalStore } from 'react';
import { cn } from '@/components/ui/cn';
import { describeDuration } from '@/lib/platform/text';

const TICK_MS = 10_000;
const WEEK_MS = 7 * 86_400_000;

const listeners = new Set<() => void>();
let ticker: ReturnType<typeof setInterval> | undefined;

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  ticker ??= setInterval(() => listeners.forEach((notify) => notify()), TICK_MS);
  return () => listeners.delete(listener);
}

const CLOCK = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' } as const;
const FORMATS = {
  day: new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' }),
  exact: new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', ...CLOCK }),
  full: new Intl.DateTimeFormat(undefined, { dateStyle: 'full', timeStyle: 'long' }),
};

function relative(date: Date): string {
  const ahead = date.getTime() - Date.now();
  const distance = Math.abs(ahead);
  if (distance > WEEK_MS) return FORMATS.day.format(date);
  if (distance < 60_000) return ahead > TICK_MS ? 'within a minute' : 'just now';
  const largestUnit = describeDuration(distance).split(' ', 2).join(' ');
  return ahead > 0 ? `in ${largestUnit}` : `${largestUnit} ago`;
}

interface TimeProps {
  value: string;
  format?: 'relative' | 'exact';
  className?: string;
}

/** In the viewer's zone, which the server cannot know: it draws nothing there and the browser fills it in. */
export function Time({ value, format = 'relative', className }: TimeProps): ReactNode {
  const date = new Date(value);
  const text = useSyncExternalStore(
    subscribe,
    () => (format === 'exact' ? FORMATS.exact.format(date) : relative(date)),
    () => '',
  );
  return (
    <time
      dateTime={value}
      title={text && FORMATS.full.format(date)}
      className={cn('whitespace-nowrap tabular-nums', className)}
    >
      {text}
    </time>
  );
}
