'use client';

import { Lock } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useSyncExternalStore } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, LoadingState, QueryState } from '@/components/common/query-state';
import { WarningList } from '@/components/common/warning-list';
import type { IncidentDetail } from '@/lib/incidents/schema';
import type { SilenceView } from '@/lib/routing/noise-schema';
import { SilenceForm } from './silence-form';
import { newSilenceValues, toSilenceValues, valuesForIncident } from './silence-values';

const BACK = { href: '/silences', label: 'Silences' };
const DESCRIPTION =
  'Matching events are still recorded. Whatever still fires when the silence ends is announced then.';

const neverChanges = () => (): void => undefined;

/** The form starts from the viewer's clock and zone, which the server cannot know. */
function Blank(): ReactNode {
  const inBrowser = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  return inBrowser ? <SilenceForm initial={newSilenceValues()} returnTo={BACK.href} /> : <LoadingState />;
}

function FromIncident({ incident }: { incident: IncidentDetail }): ReactNode {
  const initial = valuesForIncident(incident);
  return (
    <>
      {initial.filter.labels.length === 0 && (
        <WarningList
          title={`Incident #${incident.number} has no labels to single it out`}
          warnings={[
            `As filled in, this silences every event of the type ${incident.type}. To quiet this incident alone, acknowledge or snooze it.`,
          ]}
        />
      )}
      <SilenceForm initial={initial} returnTo={`/incidents/${incident.number}`} />
    </>
  );
}

export function NewSilence(): ReactNode {
  const incidentId = useSearchParams().get('incidentId');
  const query = useApi<IncidentDetail>(incidentId ? `/incidents/${encodeURIComponent(incidentId)}` : null);
  return (
    <>
      <PageHeader back={BACK} title="Add a silence" description={DESCRIPTION} />
      <RoleGate
        needs="responder"
        fallback={<EmptyState icon={Lock} title="This page is for responders and admins" />}
      >
        {incidentId ? (
          <QueryState query={query}>
            {(incident) => <FromIncident key={incident.id} incident={incident} />}
          </QueryState>
        ) : (
          <Blank />
        )}
      </RoleGate>
    </>
  );
}

export function EditSilence({ id }: { id: string }): ReactNode {
  const query = useApi<SilenceView>(`/silences/${encodeURIComponent(id)}`);
  return (
    <>
      <PageHeader back={BACK} title={query.data?.name ?? 'Silence'} description={DESCRIPTION} />
      {/* A copy from an earlier visit could have an end that has since been cut short. */}
      <QueryState query={{ ...query, data: query.isFetchedAfterMount ? query.data : undefined }}>
        {(silence) => (
          <SilenceForm key={id} initial={toSilenceValues(silence)} saved={silence} returnTo={BACK.href} />
        )}
      </QueryState>
    </>
  );
}
