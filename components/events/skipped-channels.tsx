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
