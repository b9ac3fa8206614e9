import { Archive, ChevronsUp, CircleCheck, CircleDot, Eye, type LucideIcon, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Time } from '@/components/common/time';
import { SkippedChannels } from '@/components/events/skipped-channels';
import type { TimelineEntryView, TimelineType } from '@/lib/incidents/schema';
import { plural } from '@/lib/platform/text';

const ICONS: Record<TimelineType, LucideIcon> = {
  opened: CircleDot,
  'alert-added': Plus,
  'alert-resolved': Minus,
  'severity-raised': ChevronsUp,
  acknowledged: Eye,
  resolved: CircleCheck,
  closed: Archive,
};

export function Timeline({ entries }: { entries: TimelineEntryView[] }): ReactNode {
  return (
    <ol className="text-[13px]">
      {entries.map(({ id, type, at, summary, skipped }) => {
        const Icon = ICONS[type];
        return (
          <li
            key={id}
            className="relative flex gap-2.5 pb-4 before:absolute before:inset-y-0 before:left-3 before:w-px before:bg-border last:pb-0 last:before:hidden"
          >
            <Icon className="relative size-6 shrink-0 rounded-full border bg-background p-1 text-muted-foreground" />
            <div className="flex min-w-0 flex-1 flex-col gap-0.5 pt-0.5">
              <p className="wrap-anywhere">{summary}</p>
              <Time value={at} format="exact" className="text-xs text-muted-foreground" />
              {skipped.length > 0 && (
                <details>
                  <summary className="w-fit py-1 text-xs text-muted-foreground">
                    {plural(skipped.length, 'channel')} left out
                  </summary>
                  <SkippedChannels skipped={skipped} />
                </details>
              )}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
