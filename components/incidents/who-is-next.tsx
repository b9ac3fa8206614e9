'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { usePolicies } from '@/components/escalation/use-policies';
import { StageList } from '@/components/explain/stage-list';
import { Card } from '@/components/ui/card';
import type { DeliveryView } from '@/lib/deliveries/schema';
import type { Outlook, Stage } from '@/lib/escalation/schema';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Page } from '@/lib/platform/paging';
import { Countdown } from './countdown';
import { SteerButtons } from './steer-buttons';
import { nextMessages, upcomingStages } from './upcoming';

const MOST_NAMED = 4;
const list = new Intl.ListFormat('en');

function whyNobody({ status, mutedReason, escalation }: IncidentView): string {
  if (status === 'acknowledged') return 'It is acknowledged, so paging has stopped.';
  if (mutedReason) return 'It is muted.';
  return escalation ? 'Its policy has nobody left to page.' : 'No escalation policy has taken it.';
}

function Next({ incident, stages }: { incident: IncidentView; stages: Stage[] }): ReactNode {
  const messages = nextMessages(stages);
  const names = [...new Set(messages.map(({ recipientName, channelName }) => recipientName ?? channelName))];
  const named =
    names.length > MOST_NAMED
      ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]
      : names;
  return (
    <>
      {messages[0] ? (
        <p className="text-base wrap-anywhere">
          <span className="font-semibold">{list.format(named)}</span> <Countdown to={messages[0].at} />
        </p>
      ) : (
        <p>
          <span className="font-medium">Nobody is next.</span>{' '}
          <span className="text-muted-foreground">{whyNobody(incident)}</span>
        </p>
      )}
      {stages.length > 0 && (
        <details>
          <summary className="w-fit py-1 text-[13px] text-muted-foreground">
            What happens if nobody acts
          </summary>
          <div className="py-2">
            <StageList stages={stages} when={(at) => <Countdown to={at} />} />
          </div>
        </details>
      )}
    </>
  );
}

function PolicyLink({ policyId, policyName }: NonNullable<IncidentView['escalation']>): ReactNode {
  // A deleted policy runs on as the incident's own copy.
  const exists = usePolicies().data?.some(({ id }) => id === policyId);
  return (
    <p className="min-w-0 truncate text-[13px] text-muted-foreground">
      Policy:{' '}
      {exists ? (
        <Link href={`/escalation/${policyId}`} prefetch={false} className="link">
          {policyName}
        </Link>
      ) : (
        policyName
      )}
    </p>
  );
}

export function WhoIsNext({ incident }: { incident: IncidentView }): ReactNode {
  const outlook = useApi<Outlook>(`/incidents/${incident.id}/outlook`);
  const waiting = useApi<Page<DeliveryView>>('/deliveries', {
    incidentId: incident.id,
    status: 'pending,held',
    limit: 200,
  });
  const stages = {
    data: outlook.data && waiting.data && upcomingStages(outlook.data.stages, waiting.data.data),
    error: outlook.error ?? waiting.error,
    refetch: () => Promise.all([outlook.refetch(), waiting.refetch()]),
  };
  return (
    <Section title="Who is next" action={incident.escalation && <PolicyLink {...incident.escalation} />}>
      <Card className="gap-1 p-3">
        <QueryState query={stages} loading={<LoadingState rows={1} />}>
          {(loaded) => <Next incident={incident} stages={loaded} />}
        </QueryState>
        <RoleGate needs="responder">
          <SteerButtons incident={incident} />
        </RoleGate>
      </Card>
    </Section>
  );
}
