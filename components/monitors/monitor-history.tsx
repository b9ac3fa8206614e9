'use client';

import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { type ReactNode, useMemo, useState } from 'react';
import { formatMs } from '@/components/charts/series';
import { TimeSeriesChart } from '@/components/charts/time-series-chart';
import { useApi } from '@/components/common/api';
import { QueryState } from '@/components/common/query-state';
import { Section } from '@/components/common/section';
import { cn } from '@/components/ui/cn';
import {
  type MonitorHistory,
  type MonitorView,
  type Period,
  PERIODS,
  type Stretch,
} from '@/lib/monitors/schema';
import { describeDuration } from '@/lib/platform/text';
import { formatUptime } from './looks';
import { POLL_MS } from './queries';
import { UptimeBar, UptimeLegend } from './uptime-bar';

const PERIOD_NAMES: Record<Period, string> = {
  '24h': '24 hours',
  '7d': '7 days',
  '30d': '30 days',
  '90d': '90 days',
};

function describeDowntime({ uptime, downSeconds }: Stretch): string {
  if (uptime === null) return 'Not checked';
  return downSeconds > 0 ? `Down for ${describeDuration(downSeconds * 1000)}` : 'No downtime';
}

interface PeriodsProps extends Pick<MonitorHistory, 'uptime'> {
  chosen: Period;
  onChoose(period: Period): void;
}

function Periods({ uptime, chosen, onChoose }: PeriodsProps): ReactNode {
  return (
    <div role="group" aria-label="Period" className="grid grid-cols-2 gap-2 sm:grid-cols-4">
      {PERIODS.map((period) => (
        <button
          key={period}
          type="button"
          aria-pressed={period === chosen}
          onClick={() => onChoose(period)}
          className={cn(
            'flex flex-col gap-0.5 rounded-lg border px-3 py-2.5 text-left hover:bg-muted',
            period === chosen && 'border-foreground',
          )}
        >
          <span className="text-[13px] text-muted-foreground">{PERIOD_NAMES[period]}</span>{' '}
          <span className="text-xl font-semibold tabular-nums">{formatUptime(uptime[period].uptime)}</span>{' '}
          <span className="text-xs text-muted-foreground">{describeDowntime(uptime[period])}</span>
        </button>
      ))}
    </div>
  );
}

/** Checks were further apart than a step, if the interval has been shortened since. */
function usualGapMs(latency: MonitorHistory['latency']): number {
  const times = latency.map(({ at }) => Date.parse(at));
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? time));
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 2)] ?? 0;
}

function Latency({
  history: { latency, latencyStepSeconds, stretches },
}: {
  history: MonitorHistory;
}): ReactNode {
  const series = useMemo(
    () => [
      { label: 'Mean', points: latency.map(({ at, meanMs }) => ({ at, value: meanMs })) },
      { label: 'Slowest', points: latency.map(({ at, maxMs }) => ({ at, value: maxMs })) },
    ],
    [latency],
  );
  const stepMs = latencyStepSeconds * 1000;
  return (
    <Section title="Latency" description={`Each point stands for ${describeDuration(stepMs)}.`}>
      <TimeSeriesChart
        label="Latency"
        series={series}
        formatValue={formatMs}
        from={stretches[0]?.from}
        to={stretches.at(-1)?.to}
        gapMs={2 * Math.max(stepMs, usualGapMs(latency))}
      />
    </Section>
  );
}

export function MonitorHistoryView({ monitor: { id } }: { monitor: MonitorView }): ReactNode {
  const [period, setPeriod] = useQueryState('period', parseAsStringLiteral(PERIODS).withDefault('24h'));
  const query = useApi<MonitorHistory>(`/monitors/${id}/history`, { period }, POLL_MS);
  // Stands in while another period loads, so that its button keeps the focus.
  const [earlier, setEarlier] = useState<MonitorHistory>();
  const choose = (next: Period): void => {
    setEarlier(query.data ?? earlier);
    void setPeriod(next);
  };
  return (
    <QueryState query={{ ...query, data: query.data ?? earlier }}>
      {(history) => (
        <>
          <Section title="Uptime" description="The share of time that it was not down, without pauses.">
            <Periods uptime={history.uptime} chosen={period} onChoose={choose} />
            <UptimeBar stretches={history.stretches} className="mt-2 h-10 sm:gap-0.5" />
            <div className="flex justify-between gap-3 text-xs text-muted-foreground">
              <span>{PERIOD_NAMES[period]} ago</span>
              <span>Now</span>
            </div>
            <div className="text-xs text-muted-foreground">
              <UptimeLegend />
            </div>
          </Section>
          {history.latency.length > 0 && <Latency history={history} />}
        </>
      )}
    </QueryState>
  );
}
