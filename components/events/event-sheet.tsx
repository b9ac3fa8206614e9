'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { SeverityBadge, StateBadge } from '@/components/common/badges';
import { CopyableText } from '@/components/common/copy';
import { DetailSheet } from '@/components/common/detail-sheet';
import { Fact, Facts } from '@/components/common/facts';
import { Time } from '@/components/common/time';
import { WarningList } from '@/components/common/warning-list';
import { WhoWasTold } from '@/components/deliveries/who-was-told';
import { SourceLink } from '@/components/sources/source-link';
import { type EventView, OUTCOME_EXPLANATIONS } from '@/lib/events/schema';
import { EventContentView } from './event-content';
import { OUTCOME_LOOKS } from './outcome-looks';

function EventDetails({ event }: { event: EventView }): ReactNode {
  return (
    <>
      <p>
        {OUTCOME_EXPLANATIONS[event.outcome]}{' '}
        {event.incidentId && (
          <Link className="link" href={`/incidents/${event.incidentId}`}>
            View the incident
          </Link>
        )}
      </p>
      <WarningList title="Shortened on the way in" warnings={event.shortened} />
      <Facts>
        <Fact label="Received">
          <Time value={event.receivedAt} format="exact" />
        </Fact>
        <Fact label="Source">
          <SourceLink source={event.source} sourceName={event.sourceName} />
        </Fact>
        <Fact label="Type">{event.type}</Fact>
        <Fact label="Status">{event.status}</Fact>
        <Fact label="Dedup key">
          {event.dedupKey && <CopyableText text={event.dedupKey} label="dedup key" />}
        </Fact>
        <Fact label="Group key">{event.groupKey}</Fact>
        <Fact label="Trace id">
          <CopyableText text={event.traceId} label="trace id" />
        </Fact>
      </Facts>
      <EventContentView content={event} />
      <WhoWasTold filter={{ eventId: event.id }} skipped={event.skipped} />
      <Link className="w-fit link text-[13px]" href={`/explain?eventId=${event.id}`} prefetch={false}>
        Explain who would be told of it now
      </Link>
    </>
  );
}

export function EventSheet({ id, onClose }: { id: string | null; onClose(): void }): ReactNode {
  return (
    <DetailSheet<EventView>
      path={id && `/events/${id}`}
      noun="Event"
      onClose={onClose}
      badges={({ outcome, severity }) => (
        <>
          <StateBadge {...OUTCOME_LOOKS[outcome]} />
          <SeverityBadge severity={severity} />
        </>
      )}
    >
      {(event) => <EventDetails event={event} />}
    </DetailSheet>
  );
}
