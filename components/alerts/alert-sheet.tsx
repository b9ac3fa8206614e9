'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { withQuery } from '@/components/common/api';
import { ALERT_LOOKS, SeverityBadge, StateBadge } from '@/components/common/badges';
import { CopyableText } from '@/components/common/copy';
import { DetailSheet } from '@/components/common/detail-sheet';
import { Fact, Facts } from '@/components/common/facts';
import { Time } from '@/components/common/time';
import { EventContentView } from '@/components/events/event-content';
import { SourceLink } from '@/components/sources/source-link';
import { Button } from '@/components/ui/button';
import type { AlertDetail } from '@/lib/alerts/schema';
import { plural } from '@/lib/platform/text';
import { IncidentLink } from './columns';
import { ResolveButton } from './resolve';

function When({ label, value }: { label: string; value: string | null }): ReactNode {
  return <Fact label={label}>{value && <Time value={value} format="exact" />}</Fact>;
}

function AlertDetails({ alert }: { alert: AlertDetail }): ReactNode {
  const { id, status, source, dedupKey, incidentId, event } = alert;
  return (
    <>
      <div className="flex flex-wrap gap-2">
        <RoleGate needs="responder">{status === 'firing' && <ResolveButton id={id} />}</RoleGate>
        <Button asChild variant="outline">
          <Link href={withQuery('/alerts', { source, dedupKey })}>Every time it fired</Link>
        </Button>
      </div>
      <Facts>
        <Fact label="Incident">
          <IncidentLink {...alert} />
        </Fact>
        <Fact label="Source">
          <SourceLink source={source} sourceName={alert.sourceName} />
        </Fact>
        <When label="Fired" value={alert.firedAt} />
        <When label="Last seen" value={alert.lastSeenAt} />
        <When label="Resolved" value={alert.resolvedAt} />
        <When label="Expires" value={alert.expiresAt} />
        <Fact label="Flapping">{alert.flapping && 'A recovery is not believed until it lasts.'}</Fact>
        <Fact label="Events">
          <Link className="link" href={withQuery('/events', { incidentId, q: dedupKey })} prefetch={false}>
            {plural(alert.eventCount, 'event')}
          </Link>
        </Fact>
        <Fact label="Dedup key">
          <CopyableText text={dedupKey} label="dedup key" />
        </Fact>
        <Fact label="Trace id">{event && <CopyableText text={event.traceId} label="trace id" />}</Fact>
      </Facts>
      {event && <EventContentView content={event} />}
    </>
  );
}

export function AlertSheet({ id, onClose }: { id: string | null; onClose(): void }): ReactNode {
  return (
    <DetailSheet<AlertDetail>
      path={id && `/alerts/${id}`}
      noun="Alert"
      onClose={onClose}
      badges={({ status, severity }) => (
        <>
          <StateBadge {...ALERT_LOOKS[status]} />
          <SeverityBadge severity={severity} />
        </>
      )}
    >
      {(alert) => <AlertDetails alert={alert} />}
    </DetailSheet>
  );
}
