'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { formatCount, formatMs, formatShare } from '@/components/charts/series';
import { StackedBarChart } from '@/components/charts/stacked-bar-chart';
import { TimeSeriesChart } from '@/components/charts/time-series-chart';
import { withQuery } from '@/components/common/api';
import type { DeliveryFigures } from '@/lib/overview/schema';
import { Figure, Figures, Panel } from './parts';

const HEIGHT = 128;

const OUTCOMES = [
  { field: 'delivered', label: 'Delivered', tone: 'success', status: 'delivered' },
  { field: 'waiting', label: 'Waiting', tone: 'warning', status: 'pending,retrying,held' },
  { field: 'failed', label: 'Failed', tone: 'critical', status: 'failed' },
] as const;

export function DeliverySuccess({ figures }: { figures: DeliveryFigures }): ReactNode {
  const router = useRouter();
  const { since, delivered, failed, hours } = figures;
  const drawn = OUTCOMES.map(({ status }) => status);
  return (
    <Panel title="Delivery success" aside="By hour">
      <Figures>
        <Figure
          label="Success"
          value={delivered + failed > 0 ? formatShare(delivered, delivered + failed) : null}
          href={withQuery('/deliveries', { status: 'delivered,failed', since })}
        />
        {OUTCOMES.map(({ field, label, status }) => (
          <Figure
            key={field}
            label={label}
            value={formatCount(figures[field])}
            href={withQuery('/deliveries', { status, since })}
          />
        ))}
      </Figures>
      <StackedBarChart
        label="Deliveries by hour"
        series={OUTCOMES}
        buckets={hours.map((hour) => ({ ...hour, values: OUTCOMES.map(({ field }) => hour[field]) }))}
        onPick={({ from, to }) =>
          router.push(withQuery('/deliveries', { status: drawn, since: from, until: to }))
        }
        height={HEIGHT}
        empty="Nothing was sent in this time."
      />
    </Panel>
  );
}

const PERCENTILES = [
  { field: 'medianMs', label: 'Median' },
  { field: 'p95Ms', label: '95th percentile' },
] as const;

export function DeliveryLatency({ figures }: { figures: DeliveryFigures }): ReactNode {
  const { since, hours } = figures;
  return (
    <Panel title="Delivery latency" aside="From queued to delivered">
      <Figures>
        {PERCENTILES.map(({ field, label }) => (
          <Figure
            key={field}
            label={label}
            value={figures[field] === null ? null : formatMs(figures[field])}
            href={withQuery('/deliveries', { status: 'delivered', since })}
          />
        ))}
      </Figures>
      <TimeSeriesChart
        label="Latency by hour"
        series={PERCENTILES.map(({ field, label }) => ({
          label,
          points: hours.map((hour) => ({ at: hour.from, value: hour[field] })),
        }))}
        formatValue={formatMs}
        height={HEIGHT}
        empty="Nothing was delivered in this time."
      />
    </Panel>
  );
}
