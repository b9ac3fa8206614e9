'use client';

import { CircleCheck } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { IncidentAnalysis } from '@/components/analysis/incident-analysis';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { IncidentStatusBadge, SeverityBadge } from '@/components/common/badges';
import { CopyableText } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import { RelatedPanel } from '@/components/connections/related-panel';
import { WhoWasTold } from '@/components/deliveries/who-was-told';
import { EventContentView } from '@/components/events/event-content';
import { SilenceLink } from '@/components/noise/silences/silence-link';
import { SourceLink } from '@/components/sources/source-link';
import { Alert, AlertTitle } from '@/components/ui/alert';
import { IncidentRunbooks } from '@/components/workflows/runs/incident-runbooks';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { AlertTable } from './alert-table';
import { IncidentActions } from './incident-actions';
import { NoteForm } from './note-form';
import { isRunning, QuietNotices } from './quiet-notices';
import { Timeline } from './timeline';
import { WhoIsNext } from './who-is-next';

const BACK = { href: '/incidents', label: 'Incidents' };

function EndedNotice({
  incident: { resolvedAt, resolvedBy, closedAt },
}: {
  incident: IncidentDetail;
}): ReactNode {
  const endedAt = resolvedAt ?? closedAt;
  if (!endedAt) return null;
  return (
    <Alert variant="success">
      <CircleCheck />
      <AlertTitle>
        This incident has ended. It was {resolvedAt ? 'resolved' : 'closed'}{' '}
        {resolvedAt && resolvedBy && `by ${resolvedBy} `}
        <Time value={endedAt} />.
      </AlertTitle>
    </Alert>
  );
}

function Incident({ incident }: { incident: IncidentDetail }): ReactNode {
  const { id, number, title, status, severity, alerts, alertCount, timeline } = incident;
  // The latest reason for each channel, person, schedule or policy that was ever left out.
  const skipped = [
    ...new Map(
      timeline.flatMap((entry) => entry.skipped).map((skip) => [skip.channelId ?? skip.name, skip]),
    ).values(),
  ];
  return (
    <>
      <PageHeader
        back={BACK}
        title={
          <>
            <span className="font-normal text-muted-foreground">#{number}</span> {title}
          </>
        }
        description={
          <p className="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1">
            <IncidentStatusBadge status={status} />
            <SeverityBadge severity={severity} />
            <span>
              Opened <Time value={incident.openedAt} />
            </span>
            {incident.acknowledgedBy && <span>Acknowledged by {incident.acknowledgedBy}</span>}
            {incident.assignee && <span>Assigned to {incident.assignee}</span>}
          </p>
        }
      >
        <RoleGate needs="responder">
          <IncidentActions incident={incident} />
        </RoleGate>
      </PageHeader>
      {isRunning(incident) ? <QuietNotices incident={incident} /> : <EndedNotice incident={incident} />}
      <div className="grid gap-x-8 gap-y-6 max-md:pb-32 xl:grid-cols-[minmax(0,1fr)_25rem] xl:grid-rows-[auto_1fr]">
        <div className="flex min-w-0 flex-col gap-6">
          <EventContentView content={incident} />
          {isRunning(incident) && <WhoIsNext incident={incident} />}
          <IncidentAnalysis incidentId={id} />
          <IncidentRunbooks incidentId={id} />
          <WhoWasTold filter={{ incidentId: id }} skipped={skipped} />
          <Section
            title="Alerts"
            description={
              alerts.length < alertCount && `The first ${alerts.length} of ${alertCount}, firing ones first.`
            }
            action={
              <Link className="link text-[13px]" href={`/events?incidentId=${id}`}>
                Events
              </Link>
            }
          >
            <AlertTable alerts={alerts} />
          </Section>
        </div>
        <div className="flex min-w-0 flex-col gap-6 xl:row-span-2">
          <Section title="Timeline">
            <Timeline entries={timeline} />
            <RoleGate needs="responder">
              <NoteForm id={id} />
            </RoleGate>
          </Section>
          <Section title="Origin">
            <Facts>
              <Fact label="Source">
                <SourceLink source={incident.source} sourceName={incident.sourceName} />
              </Fact>
              <Fact label="Type">{incident.type}</Fact>
              <Fact label="Group key">{incident.groupKey}</Fact>
              <Fact label="Trace id">
                <CopyableText text={incident.traceId} label="trace id" />
              </Fact>
            </Facts>
          </Section>
          <SilenceLink incidentId={id} />
        </div>
        <div className="flex min-w-0 flex-col gap-6 empty:hidden">
          <RelatedPanel incident={incident} />
        </div>
      </div>
    </>
  );
}

export function IncidentScreen({ idOrNumber }: { idOrNumber: string }): ReactNode {
  const query = useApi<IncidentDetail>(`/incidents/${encodeURIComponent(idOrNumber)}`);
  return (
    <>
      {!query.data && <PageHeader back={BACK} title="Incident" />}
      <QueryState query={query}>{(incident) => <Incident incident={incident} />}</QueryState>
    </>
  );
}
