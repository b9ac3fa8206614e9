import type { ReactNode } from 'react';
import { RankedBars, type RankedRow } from '@/components/charts/ranked-bars';
import { withQuery } from '@/components/common/api';
import type { Trends } from '@/lib/overview/schema';
import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import { Nothing, Panel } from './parts';

interface RankingProps {
  title: string;
  unit: string;
  empty: string;
  rows: RankedRow[];
}

function Ranking({ title, unit, empty, rows }: RankingProps): ReactNode {
  return (
    <Panel title={title} aside={rows.length > 0 && unit}>
      {rows.length > 0 ? <RankedBars label={title} rows={rows} /> : <Nothing>{empty}</Nothing>}
    </Panel>
  );
}

export function NoisiestAlerts({ trends: { since, noisiestAlerts } }: { trends: Trends }): ReactNode {
  const rows = noisiestAlerts.map(({ source, dedupKey, title, firings }) => ({
    key: `${source} ${dedupKey}`,
    label: title,
    value: firings,
    href: withQuery('/alerts', { source, dedupKey, since }),
  }));
  return <Ranking title="Noisiest alerts" unit="Times fired" empty="No alert fired twice." rows={rows} />;
}

export function FailingMonitors({ trends: { failingMonitors } }: { trends: Trends }): ReactNode {
  const rows = failingMonitors.map(({ id, name, failedChecks, downSeconds }) => ({
    key: id,
    label: name,
    detail: downSeconds > 0 ? `down ${describeDuration(downSeconds * SECOND)}` : undefined,
    value: failedChecks,
    href: withQuery(`/monitors/${id}`, { period: '7d' }),
  }));
  return (
    <Ranking title="Most failing monitors" unit="Failed checks" empty="No check has failed." rows={rows} />
  );
}

export function FailureCauses({ trends: { since, failureCauses } }: { trends: Trends }): ReactNode {
  const rows = failureCauses.map(({ code, cause, deliveries }) => ({
    key: code,
    label: cause,
    value: deliveries,
    href: withQuery('/deliveries', { failedSince: since, code }),
  }));
  return (
    <Ranking title="Commonest failure causes" unit="Deliveries" empty="No message has failed." rows={rows} />
  );
}
