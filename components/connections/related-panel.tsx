'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { LoadingState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import type { IncidentDetail } from '@/lib/incidents/schema';
import { CAPABILITY_WORDS, exploreHref, useProviders } from './capabilities';
import { RelatedTickets } from './related-tickets';
import { ProviderNotes, ResultsView } from './results/results-view';
import { useRelated } from './use-related';

const NOTHING = {
  metrics: 'No series were found for this incident.',
  logs: 'Its service logged nothing around that time.',
  deployments: 'None in the day before it opened, or since.',
};

interface Props {
  capability: keyof typeof NOTHING;
  incident: IncidentDetail;
}

function Answers({ capability, incident, isConnected }: Props & { isConnected: boolean }): ReactNode {
  const query = useRelated(capability, incident);
  // Where nobody sends deployments, an empty section on every incident would only be noise.
  if (!isConnected && !query.data?.data.length) return null;
  return (
    <Section
      title={CAPABILITY_WORDS[capability]}
      action={
        <Link
          className="link text-[13px]"
          prefetch={false}
          href={exploreHref(capability, { incident: `${incident.number}` })}
        >
          Explore<span className="sr-only"> {capability}</span>
        </Link>
      }
    >
      <QueryState query={query} loading={<LoadingState rows={2} />}>
        {({ data, providers }) => (
          <>
            <ResultsView capability={capability} data={data} compact />
            <ProviderNotes
              providers={providers}
              empty={data.length === 0 && NOTHING[capability]}
              isRetrying={query.isFetching}
              onRetry={query.refetch}
            />
          </>
        )}
      </QueryState>
    </Section>
  );
}

function Related(props: Props): ReactNode {
  const providers = useProviders(props.capability);
  if (!providers?.length) return null;
  return <Answers {...props} isConnected={providers.some(({ kind }) => kind !== 'tocsin')} />;
}

/** Each part loads by itself, after the page. */
export function RelatedPanel({ incident }: { incident: IncidentDetail }): ReactNode {
  return (
    <>
      <Related capability="metrics" incident={incident} />
      <Related capability="logs" incident={incident} />
      <Related capability="deployments" incident={incident} />
      <RelatedTickets incident={incident} />
    </>
  );
}
