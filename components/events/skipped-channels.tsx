import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Skip } from '@/lib/events/schema';

export function SkippedChannels({ skipped }: { skipped: Skip[] }): ReactNode {
  return (
    <ul className="divide-y rounded-lg border bg-card text-[13px]">
      {skipped.map(({ channelId, name, reason }, index) => (
        <li key={index} className="flex flex-wrap gap-x-3 gap-y-0.5 px-3 py-2 wrap-anywhere">
          {channelId ? (
            <Link href={`/channels/${channelId}`} prefetch={false} className="link font-medium">
              {name}
            </Link>
          ) : (
            <span className="font-medium">{name}</span>
          )}
          <span className="text-muted-foreground">{reason}</span>
        </li>
      ))}
    </ul>
  );
}

/** The same list, folded behind its count. */
export function LeftOut({ skipped, open }: { skipped: Skip[]; open?: boolean }): ReactNode {
  if (skipped.length === 0) return null;
  return (
    <details open={open}>
      <summary className="w-fit py-1 text-xs text-muted-foreground">{skipped.length} left out</summary>
      <SkippedChannels skipped={skipped} />
    </details>
  );
}
