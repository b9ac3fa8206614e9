'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi } from '@/components/common/api';
import { StateBadge } from '@/components/common/badges';
import { PageHeader } from '@/components/common/page-header';
import { QueryState } from '@/components/common/query-state';
import { Time } from '@/components/common/time';
import { Alert, AlertDescription, AlertTitle } from '@/components/ui/alert';
import type { AlertSummary } from '@/lib/alerts/schema';
import type { MonitorView } from '@/lib/monitors/schema';
import type { Page } from '@/lib/platform/paging';
import { lookOf, RESULT_LOOKS } from './looks';
import { MonitorControls } from './monitor-controls';
import { MonitorFacts } from './monitor-facts';
import { MonitorHistoryView } from './monitor-history';
import { POLL_MS, useMonitorKinds } from './queries';
import { FreshUrlNotice } from './report-url';
import { ResultLog } from './result-log';

const BACK = { href: '/monitors', label: 'Monitors' };

function IncidentLink({ monitorId }: { monitorId: string }): ReactNode {
  const query = { source: 'monitor', dedupKey: monitorId, limit: 1 };
  const alert = useApi<Page<AlertSummary>>('/alerts', query).data?.data[0];
  if (!alert) return null;
  return (
    <p>
      {alert.resolvedAt && 'Its alert was resolved, and it alerts again only after a recovery. '}
      <Link className="link" href={`/incidents/${alert.incidentId}`} prefetch={false}>
        Open the incident
      </Link>
    </p>
  );
}

function Trouble({ monitor: { id, state, confirming, lastResult } }: { monitor: MonitorView }): ReactNode {
  if (!lastResult || (state !== 'failing' && !confirming)) return null;
  const { icon: Icon, tone } = RESULT_LOOKS[state === 'failing' ? lastResult.status : 'warning'];
  return (
    <Alert variant={tone}>
      <Icon />
      <AlertTitle className="wrap-anywhere">{lastResult.summary}</AlertTitle>
      <AlertDescription>
        {lastResult.details && <p className="wrap-anywhere whitespace-pre-wrap">{lastResult.details}</p>}
        {state === 'failing' ? (
          <IncidentLink monitorId={id} />
        ) : (
          <p>Nobody is told unless the next result bears this out.</p>
        )}
      </AlertDescription>
    </Alert>
  );
}

function Loaded({ monitor }: { monitor: MonitorView }): ReactNode {
  const summary = (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <StateBadge {...lookOf(monitor)} />
      <span>{useMonitorKinds().labelOf(monitor.kind)}</span>
      <span>
        Since <Time value={monitor.stateSince} format="exact" />
      </span>
    </div>
  );
  return (
    <>
      <PageHeader title={monitor.name} description={summary} back={BACK}>
        <MonitorControls monitor={monitor} />
      </PageHeader>
      <FreshUrlNotice monitor={monitor} />
      <Trouble monitor={monitor} />
      <MonitorHistoryView monitor={monitor} />
      <MonitorFacts monitor={monitor} />
      <ResultLog monitor={monitor} />
    </>
  );
}

export function MonitorPage({ id }: { id: string }): ReactNode {
  const monitor = useApi<MonitorView>(`/monitors/${encodeURIComponent(id)}`, {}, POLL_MS);
  return (
    <>
      {!monitor.data && <PageHeader title="Monitor" back={BACK} />}
      <QueryState query={monitor}>{(loaded) => <Loaded monitor={loaded} />}</QueryState>
    </>
  );
}
