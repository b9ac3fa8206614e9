import {
  Activity,
  AlarmClock,
  Archive,
  BellOff,
  BellRing,
  ChevronsUp,
  CircleCheck,
  CircleDot,
  CircleStop,
  Eye,
  Flag,
  Hourglass,
  type LucideIcon,
  Megaphone,
  MessageSquare,
  Minus,
  Plus,
  Repeat,
  RotateCcw,
  SkipForward,
  Ticket,
  UserRoundCheck,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Time } from '@/components/common/time';
import { LeftOut } from '@/components/events/skipped-channels';
import { cn } from '@/components/ui/cn';
import type { TimelineEntryView, TimelineType } from '@/lib/incidents/schema';

const ICONS: Record<TimelineType, LucideIcon> = {
  opened: CircleDot,
  'alert-added': Plus,
  'alert-resolved': Minus,
  'severity-raised': ChevronsUp,
  flapping: Activity,
  reminded: Repeat,
  held: Hourglass,
  muted: BellOff,
  announced: Megaphone,
  escalated: BellRing,
  'step-skipped': SkipForward,
  'escalation-ended': Flag,
  stopped: CircleStop,
  acknowledged: Eye,
  snoozed: AlarmClock,
  reopened: RotateCcw,
  reassigned: UserRoundCheck,
  note: MessageSquare,
  ticket: Ticket,
  resolved: CircleCheck,
  closed: Archive,
};

export function Timeline({ entries }: { entries: TimelineEntryView[] }): ReactNode {
  return (
    <ol className="text-[13px]">
      {entries.map(({ id, type, at, summary, actorName, skipped }) => {
        const Icon = ICONS[type];
        return (
          <li
            key={id}
            className="relative flex gap-2.5 pb-4 before:absolute before:inset-y-0 before:left-3 before:w-px before:bg-border last:pb-0 last:before:hidden"
          >
            <Icon className="relative size-6 shrink-0 rounded-full border bg-background p-1 text-muted-foreground" />
            <div className="flex min-w-0 flex-1 flex-col gap-0.5 pt-0.5">
              <p
                className={cn(
                  'wrap-anywhere',
                  type === 'note' && 'rounded-md border bg-card px-2.5 py-1.5 whitespace-pre-wrap',
                )}
              >
                {summary}
              </p>
              <p className="text-xs wrap-anywhere text-muted-foreground">
                {type === 'note' && `Note by ${actorName} · `}
                <Time value={at} format="exact" />
              </p>
              <LeftOut skipped={skipped} />
            </div>
          </li>
        );
      })}
    </ol>
  );
}
