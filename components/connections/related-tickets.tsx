'use client';

import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import type { IncidentTicketView } from '@/lib/connections/schema';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { useProviders } from './capabilities';
import { ResultList, type ResultRow } from './results/result-list';
import { ProviderNotes, rowsOf } from './results/results-view';
import { TicketDialog } from './ticket-dialog';
import { useRelated } from './use-related';

function rowOf({ key, title, url, connectionName, createdBy, createdAt }: IncidentTicketView): ResultRow {
  return {
    title,
    url,
    details: [key, connectionName, `Made from this incident by ${createdBy}`],
    at: createdAt,
  };
}

/** Those made here come first, and need no provider: a search takes a while to find a new ticket. */
function Tickets({ incident, made }: { incident: IncidentDetail; made: IncidentTicketView[] }): ReactNode {
  const query = useRelated('tickets', incident);
  const found = query.data?.data ?? [];
  const isSame = (one: IncidentTicketView, other: (typeof found)[number]): boolean =>
    one.key === other.key && one.connectionId === other.provider.id;
  const rows = [
    ...made.map((one) => ({
      ...rowOf(one),
      state: rowsOf(
        'tickets',
        found.filter((other) => isSame(one, other)),
      )[0]?.state,
    })),
    ...rowsOf(
      'tickets',
      found.filter((other) => !made.some((one) => isSame(one, other))),
    ),
  ];
  return (
    <>
      {rows.length > 0 && <ResultList label="Tickets" rows={rows} className="max-h-72" />}
      <QueryState query={query} loading={<LoadingState rows={1} />}>
        {({ providers }) => (
          <ProviderNotes
            providers={providers}
            empty={rows.length === 0 && 'Its service has no tickets.'}
            isRetrying={query.isFetching}
            onRetry={query.refetch}
          />
        )}
      </QueryState>
    </>
  );
}

export function RelatedTickets({ incident }: { incident: IncidentDetail }): ReactNode {
  const providers = useProviders('tickets') ?? [];
  const hasAny = incident.timeline.some(({ type }) => type === 'ticket');
  const path = providers.length > 0 || hasAny ? `/incidents/${incident.id}/tickets` : null;
  const made = useApi<{ data: IncidentTicketView[] }>(path).data?.data;
  if (!made) return null;
  const unused = providers.filter(({ id }) => !made.some(({ connectionId }) => connectionId === id));
  return (
    <Section
      title="Tickets"
      action={
        <RoleGate needs="responder">
          {unused.length > 0 && <TicketDialog incident={incident} providers={unused} />}
        </RoleGate>
      }
    >
      {providers.length > 0 ? (
        <Tickets incident={incident} made={made} />
      ) : (
        <ResultList label="Tickets" rows={made.map(rowOf)} />
      )}
    </Section>
  );
}
