'use client';

import { CircleCheck } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { DataTable } from '@/components/common/data-table';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { useSheetParam } from '@/components/common/use-sheet-param';
import { LOG_COLUMNS } from '@/components/deliveries/columns';
import { DeliverySheet } from '@/components/deliveries/delivery-sheet';
import { ReadinessPanel } from '@/components/explain/readiness-panel';
import { IncidentTable } from '@/components/incidents/incident-table';
import type { DeliveryView } from '@/lib/deliveries/schema';
import type { IncidentView } from '@/lib/incidents/schema';
import type { Overview } from '@/lib/overview/schema';
import type { Page } from '@/lib/platform/paging';
import { Checklist } from './checklist';
import { Counts, severitySummary } from './counts';
import { PausedChannels } from './paused-channels';

function ViewAll({ href, of }: { href: string; of: string }): ReactNode {
  return (
    <Link href={href} className="shrink-0 link text-[13px]">
      View all<span className="sr-only"> {of}</span>
    </Link>
  );
}

function ActiveIncidents({ counts }: Pick<Overview, 'counts'>): ReactNode {
  const status = 'open,acknowledged';
  const incidents = useApi<Page<IncidentView>>('/incidents', { status, limit: 10 });
  return (
    <Section
      title="Active incidents"
      description={severitySummary(counts)}
      action={<ViewAll href={`/incidents?status=${status}`} of="active incidents" />}
    >
      <QueryState query={incidents}>
        {({ data }) => (
          <IncidentTable
            label="Active incidents"
            rows={data}
            keys
            empty={
              <EmptyState
                icon={CircleCheck}
                title="All clear"
                description="No incident is open or acknowledged."
              />
            }
          />
        )}
      </QueryState>
    </Section>
  );
}

function FailedDeliveries(): ReactNode {
  const deliveries = useApi<Page<DeliveryView>>('/deliveries', { status: 'failed', limit: 5 });
  const sheet = useSheetParam('delivery');
  return (
    <Section
      title="Recent failed deliveries"
      action={<ViewAll href="/deliveries?status=failed" of="failed deliveries" />}
    >
      <QueryState query={deliveries}>
        {({ data }) => (
          <DataTable label="Failed deliveries" columns={LOG_COLUMNS} rows={data} {...sheet.rowLinks} />
        )}
      </QueryState>
      <DeliverySheet id={sheet.id} onClose={sheet.close} />
    </Section>
  );
}

export function Dashboard(): ReactNode {
  const query = useApi<Overview>('/overview');
  return (
    <>
      <PageHeader title="Overview" description="What needs attention now." />
      <QueryState query={query}>
        {(overview) => (
          <>
            <RoleGate needs="admin">
              <Checklist overview={overview} />
            </RoleGate>
            <Counts counts={overview.counts} />
            <ActiveIncidents counts={overview.counts} />
            {/* Until there is a channel nothing could be ready, and the checklist says what to do. */}
            {overview.hasChannel && <ReadinessPanel />}
            {overview.counts.pausedChannels > 0 && <PausedChannels />}
            {overview.counts.failedDeliveries > 0 && <FailedDeliveries />}
          </>
        )}
      </QueryState>
    </>
  );
}
