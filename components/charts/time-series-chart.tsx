'use client';

import dynamic from 'next/dynamic';
import { type ReactNode, useMemo } from 'react';
import { Skeleton } from '@/components/ui/skeleton';
import { ChartFrame, DEFAULT_HEIGHT } from './chart-frame';
import { formatNumber, type FormatValue, type Moment, type Row, type Series, timeOf, toRows } from './series';
import { formatMoment } from './time-axis';

const Lines = dynamic(async () => (await import('./drawings')).Lines, {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

interface TimeSeriesChartProps {
  /** What is measured, as in "Latency". */
  label: string;
  series: readonly Series[];
  formatValue?: FormatValue;
  /** The time axis, where it should reach further than the points do. */
  from?: Moment;
  to?: Moment;
  /** Points further apart than this are not joined. */
  gapMs?: number;
  /** Shades what is under each line. */
  area?: boolean;
  height?: number;
  empty?: string;
}

function summarise(rows: Row[], series: readonly Series[], format: FormatValue): string[] {
  return series.flatMap(({ label }, index) => {
    const values = rows.flatMap((row) => row.values[index] ?? []);
    const last = values.at(-1);
    if (last === undefined) return [];
    const least = values.reduce((a, b) => Math.min(a, b));
    const most = values.reduce((a, b) => Math.max(a, b));
    return `${label}: between ${format(least)} and ${format(most)}, last ${format(last)}.`;
  });
}

export function TimeSeriesChart({
  label,
  series,
  formatValue = formatNumber,
  from,
  to,
  gapMs,
  area = false,
  height = DEFAULT_HEIGHT,
  empty = 'Nothing was measured in this time.',
}: TimeSeriesChartProps): ReactNode {
  const rows = useMemo(() => toRows(series, gapMs), [series, gapMs]);
  return (
    <ChartFrame
      {...{ label, series, formatValue, height, empty }}
      summary={summarise(rows, series, formatValue).join(' ') || undefined}
      readings={() =>
        rows
          .filter(({ values }) => values.some((value) => value !== null))
          .map(({ at, values }) => ({ when: formatMoment(at), values }))
      }
    >
      <Lines
        {...{ rows, series, formatValue, area }}
        from={timeOf(from ?? rows[0]?.at ?? 0)}
        to={timeOf(to ?? rows.at(-1)?.at ?? 0)}
      />
    </ChartFrame>
  );
}
