'use client';

import { Pencil, Plus } from 'lucide-react';
import Link from 'next/link';
import { type ReactNode, useState } from 'react';
import { RoleGate, useHasRole } from '@/components/common/actor';
import { DependentsNotice } from '@/components/common/dependents-notice';
import { PageHeader } from '@/components/common/page-header';
import { Section } from '@/components/common/section';
import { Button } from '@/components/ui/button';
import type { Layer } from '@/lib/on-call/schema';
import { type Period, recipientsIn } from '@/lib/on-call/shifts';
import { DAY, later, MINUTE } from '@/lib/platform/clock';
import { Calendar } from './calendar/calendar';
import type { Entry } from './calendar/days';
import { DeleteSchedule } from './delete-schedule';
import { FeedPanel } from './feed-panel';
import { GapWarning } from './gap-warning';
import { OnCallNow } from './on-call-now';
import { OverrideDialog } from './override-dialog';
import { OverrideList } from './override-list';
import { useRecipientName } from './queries';
import { useNow } from '@/components/common/use-now';
import { BACK_TO_SCHEDULES, type LoadedSchedule, WithSchedule } from './with-schedule';
import { describeRotation, layerName } from './wording';

function LayerList({ layers }: { layers: Layer[] }): ReactNode {
  const nameOf = useRecipientName();
  return (
    <ol className="divide-y rounded-lg border bg-card empty:hidden">
      {layers.map((layer, index) => (
        <li key={index} className="flex flex-col gap-0.5 px-3 py-2 wrap-anywhere">
          <p className="font-medium">{layerName(layer, index)}</p>
          <p className="text-[13px]">{layer.recipientIds.map(nameOf).join(' → ')}</p>
          <p className="text-xs text-muted-foreground">{describeRotation(layer)}</p>
        </li>
      ))}
    </ol>
  );
}

/** What is left of a shift or gap; a day, when there is none or it has no end in sight. */
function periodToCover(entry?: Entry): Period {
  const thisMinute = Math.floor(Date.now() / MINUTE) * MINUTE;
  const start = new Date(Math.max(thisMinute, entry?.start.getTime() ?? 0));
  return { start, end: entry && !entry.openEnd ? entry.end : later(start, DAY) };
}

function Screen({ schedule }: { schedule: LoadedSchedule }): ReactNode {
  const { id, name, timeZone, layers, announceHandovers } = schedule;
  const now = useNow(schedule);
  const [covering, setCovering] = useState<Period>();
  const cover = (entry?: Entry): void => setCovering(periodToCover(entry));
  const mayCover = useHasRole('responder');
  return (
    <>
      <PageHeader
        title={name}
        description={`Times in ${timeZone}. Handovers are ${announceHandovers ? '' : 'not '}announced.`}
        back={BACK_TO_SCHEDULES}
      >
        {mayCover && (
          <Button onClick={() => cover()}>
            <Plus />
            Add override
          </Button>
        )}
        <RoleGate needs="admin">
          <Button variant="outline" asChild>
            <Link href={`/schedules/${id}/edit`}>
              <Pencil />
              Edit
            </Link>
          </Button>
          <DeleteSchedule id={id} name={name} />
        </RoleGate>
      </PageHeader>
      <div className="grid items-start gap-6 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="flex min-w-0 flex-col gap-4">
          <OnCallNow schedule={schedule} now={now} />
          <GapWarning schedule={schedule} now={now} />
          <Section title="Calendar">
            <Calendar schedule={schedule} now={now} onPick={mayCover ? cover : undefined} />
          </Section>
        </div>
        <div className="flex min-w-0 flex-col gap-5">
          <Section title="Overrides">
            <OverrideList schedule={schedule} now={now} />
          </Section>
          <Section
            title="Layers"
            description={
              layers.length === 0 ? 'None yet.' : layers.length > 1 && 'A later one wins over an earlier one.'
            }
          >
            <LayerList layers={layers} />
          </Section>
          <Section title="Calendar feed">
            <FeedPanel id={id} recipientIds={recipientsIn(schedule, now)} />
          </Section>
          <DependentsNotice type="schedule" id={id} />
        </div>
      </div>
      {covering && (
        <OverrideDialog schedule={schedule} period={covering} onClose={() => setCovering(undefined)} />
      )}
    </>
  );
}

export function SchedulePage({ id }: { id: string }): ReactNode {
  return <WithSchedule id={id}>{(schedule) => <Screen schedule={schedule} />}</WithSchedule>;
}
