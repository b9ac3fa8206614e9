import { type ReactNode, useMemo } from 'react';
import type { Series } from '@/components/charts/series';
import { TimeSeriesChart } from '@/components/charts/time-series-chart';
import type { QueryResults } from '@/lib/connections/schema';
import { ResultLink } from './result-link';

type Found = QueryResults<'metrics'>['data'];

/** As many as there are colours. */
const MOST_LINES = 6;

const peakOf = ({ points }: Found[number]): number =>
  points.reduce((most, { value }) => Math.max(most, value ?? -Infinity), -Infinity);

/** The highest series, each named by the labels that tell it from the others. */
function linesOf(found: Found): Series[] {
  const differs = ([name, value]: [string, string]): boolean =>
    name !== '__name__' && (found.length === 1 || found.some(({ labels }) => labels[name] !== value));
  const shown =
    found.length > MOST_LINES ? found.toSorted((a, b) => peakOf(b) - peakOf(a)).slice(0, MOST_LINES) : found;
  return shown.map(({ name, labels, points }) => {
    const own = Object.entries(labels).filter(differs);
    return { label: own.map((pair) => pair.join('=')).join(', ') || (labels.__name__ ?? name), points };
  });
}

/** A stretch without samples is a gap, and not a straight line. */
function gapOf(lines: Series[]): number {
  const steps = lines.flatMap(({ points }) =>
    points.slice(1).map(({ at }, index) => +new Date(at) - +new Date(points[index]?.at ?? at)),
  );
  return 2.5 * (steps.sort((a, b) => a - b)[steps.length >> 1] ?? Infinity);
}

function Chart({ found }: { found: Found }): ReactNode {
  const lines = useMemo(() => linesOf(found), [found]);
  if (!found[0]) return null;
  const { name, url, provider } = found[0];
  return (
    <div className="flex min-w-0 flex-col gap-2 rounded-lg border bg-card px-3 pt-2.5 pb-1">
      <div className="flex items-baseline justify-between gap-4 text-[13px]">
        <p className="truncate font-medium" title={name}>
          {name}
        </p>
        <p className="shrink-0 text-xs text-muted-foreground">
          {found.length > lines.length && `Highest ${lines.length} of ${found.length} · `}
          <ResultLink url={url}>{provider.name}</ResultLink>
        </p>
      </div>
      <TimeSeriesChart label={name} series={lines} gapMs={gapOf(lines)} />
    </div>
  );
}

export function MetricCharts({ data }: { data: Found }): ReactNode {
  const charts = useMemo(() => {
    const byChart = new Map<string, Found>();
    for (const series of data) {
      const key = `${series.provider.id} ${series.name}`;
      byChart.set(key, [...(byChart.get(key) ?? []), series]);
    }
    return [...byChart];
  }, [data]);
  return charts.map(([key, found]) => <Chart key={key} found={found} />);
}
