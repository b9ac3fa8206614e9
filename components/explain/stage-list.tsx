import { Radio, User } from 'lucide-react';
import type { ReactNode } from 'react';
import { LeftOut } from '@/components/events/skipped-channels';
import { cn } from '@/components/ui/cn';
import type { ForeseenMessage, Stage } from '@/lib/escalation/schema';

interface StageListProps {
  stages: Stage[];
  /** Draws a time: as a countdown, say, or in a chosen zone. */
  when(at: string): ReactNode;
}

function Message({ message, when }: { message: ForeseenMessage; when: ReactNode }): ReactNode {
  const { recipientName, channelName, channelKind, address, note, type } = message;
  const Icon = recipientName ? User : Radio;
  const means = recipientName
    ? [channelName, address]
    : [channelKind, type === 'incident.updated' && 'an update'];
  return (
    <li className="flex gap-2 px-3 py-2">
      <Icon className="mt-0.5 size-4 shrink-0 text-muted-foreground" />
      <div className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3 gap-y-0.5 wrap-anywhere">
        <span className="font-medium">{recipientName ?? channelName}</span>
        <span className="grow text-muted-foreground">{means.filter(Boolean).join(' · ')}</span>
        {when && <span className="text-xs text-muted-foreground">{when}</span>}
        {note && <span className="basis-full text-xs text-warning">{note}</span>}
      </div>
    </li>
  );
}

/** A channel that its own filter leaves out is not "left out" if a step pages it at that same moment. */
function withoutFalseSkips(stages: Stage[]): Stage[] {
  const told = new Set(
    stages
      .flatMap(({ messages }) => messages)
      .flatMap(({ at, channelId, recipientId }) => (recipientId ? [] : `${at} ${channelId}`)),
  );
  return stages.map((stage) => ({
    ...stage,
    skipped: stage.skipped.filter(({ channelId }) => !channelId || !told.has(`${stage.at} ${channelId}`)),
  }));
}

/** Who is told, by what means and when, and why not for everything else. */
export function StageList({ stages, when }: StageListProps): ReactNode {
  return (
    <ol aria-label="Stages" className="text-[13px]">
      {withoutFalseSkips(stages).map(({ at, summary, messages, skipped }, index) => (
        <li
          key={index}
          className="relative flex gap-3 pb-4 before:absolute before:top-2 before:-bottom-2 before:left-1 before:w-px before:bg-border last:pb-0 last:before:hidden"
        >
          <span
            className={cn(
              'relative mt-1 size-2.25 shrink-0 rounded-full border',
              messages.length > 0 ? 'border-primary bg-primary' : 'border-muted-foreground bg-background',
            )}
          />
          <div className="flex min-w-0 flex-1 flex-col gap-1.5">
            <div>
              {at !== stages[index - 1]?.at && (
                <p className="text-xs font-medium text-muted-foreground">{when(at)}</p>
              )}
              <p className="wrap-anywhere">{summary}</p>
            </div>
            {messages.length > 0 && (
              <ul aria-label="Told" className="divide-y rounded-lg border bg-card">
                {messages.map((message, place) => (
                  <Message key={place} message={message} when={message.at !== at && when(message.at)} />
                ))}
              </ul>
            )}
            <LeftOut skipped={skipped} open={skipped.length <= 8} />
          </div>
        </li>
      ))}
    </ol>
  );
}
