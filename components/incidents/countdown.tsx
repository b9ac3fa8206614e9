'use client';

import { type ReactNode, useSyncExternalStore } from 'react';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';

function everyTick(listener: () => void): () => void {
  // Faster than the seconds that it shows, so that none is skipped.
  const timer = setInterval(listener, SECOND / 4);
  return () => clearInterval(timer);
}

/** "in 4 min 59 s", and "now" once the time has come. */
export function Countdown({ to }: { to: string }): ReactNode {
  const seconds = useSyncExternalStore(
    everyTick,
    () => Math.max(0, Math.ceil((Date.parse(to) - Date.now()) / SECOND)),
    () => 0,
  );
  return (
    <time
      role="timer"
      dateTime={to}
      title={new Date(to).toLocaleString()}
      className="whitespace-nowrap tabular-nums"
    >
      {seconds > 0 ? `in ${describeDuration(seconds * SECOND)}` : 'now'}
    </time>
  );
}
