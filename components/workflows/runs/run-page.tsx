'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { Notes } from '@/components/channels/notes';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { CopyableText } from '@/components/common/copy';
import { Fact, Facts } from '@/components/common/facts';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { Time } from '@/components/common/time';
import type { IncidentView } from '@/lib/incidents/schema';
import type { RunDetail } from '@/lib/workflows/schema';
import { DRY_RUN_LOOK, RUN_LOOKS } from '../looks';
import { RunActions } from './run-actions';
import { durationOf, starterOf } from './run-columns';
import { RunSteps } from './run-steps';

const BACK = { href: '/runs', label: 'Runs' };

function LinkTo({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} prefetch={false} className="link">
      {children}
    </Link>
  );
}

function Trace({
  run: { workflowId, workflowName, incidentId, eventId, traceId },
}: {
  run: RunDetail;
}): ReactNode {
  const { data: incident } = useApi<IncidentView>(incidentId && `/incidents/${incidentId}`);
  const q = new URLSearchParams({ q: traceId }).toString();
  return (
    <Facts>
      <Fact label="Workflow">
        {workflowId ? <LinkTo href={`/workflows/${workflowId}`}>{workflowName}</LinkTo> : 'Not a saved one'}
      </Fact>
      <Fact label="Incident">
        {incidentId && (
          <LinkTo href={`/incidents/${incidentId}`}>
            {incident ? `#${incident.number} ${incident.title}` : 'View the incident'}
          </LinkTo>
        )}
      </Fact>
      <Fact label="Event">
        {eventId && <LinkTo href={`/events?event=${eventId}`}>View the event</LinkTo>}
      </Fact>
      <Fact label="Trace id">
        <CopyableText text={traceId} label="trace id" />
      </Fact>
      <Fact label="In this trace">
        <span className="flex gap-3">
          <LinkTo href={`/deliveries?${q}`}>Deliveries</LinkTo>
          <LinkTo href={`/events?${q}`}>Events</LinkTo>
          <LinkTo href={`/runs?${q}`}>Runs</LinkTo>
        </span>
      </Fact>
    </Facts>
  );
}

function Run({ run }: { run: RunDetail }): ReactNode {
  const variables = Object.entries(run.variables);
  return (
    <>
      <PageHeader
        back={BACK}
        title={
          <>
            <span className="font-normal text-muted-foreground">Run #{run.number}</span> {run.workflowName}
          </>
        }
        description={
          <p className="mt-1 flex flex-wrap items-center gap-x-3 gap-y-1">
            <StateBadge {...RUN_LOOKS[run.status]} />
            {run.dryRun && <StateBadge {...DRY_RUN_LOOK} />}
            <span>
              Started <Time value={run.startedAt} /> by {starterOf(run)}
            </span>
            {run.finishedAt && <span>Took {durationOf(run)}</span>}
          </p>
        }
      >
        <RoleGate needs="responder">
          <RunActions run={run} />
        </RoleGate>
      </PageHeader>
      {run.error && <Notes tone={run.status === 'failed' ? 'critical' : 'info'} notes={[run.error]} />}
      <RunSteps run={run}>
        <Section title="Trace">
          <Trace run={run} />
        </Section>
        {variables.length > 0 && (
          <Section title="Variables">
            <Facts>
              {variables.map(([name, value]) => (
                <Fact key={name} label={name}>
                  {value || <span className="text-muted-foreground">Empty</span>}
                </Fact>
              ))}
            </Facts>
          </Section>
        )}
      </RunSteps>
    </>
  );
}

export function RunPage({ id }: { id: string }): ReactNode {
  const query = useApi<RunDetail>(`/runs/${encodeURIComponent(id)}`);
  return (
    <>
      {!query.data && <PageHeader back={BACK} title="Run" />}
      <QueryState query={query}>{(run) => <Run run={run} />}</QueryState>
    </>
  );
}
