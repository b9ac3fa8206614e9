'use client';

import dynamic from 'next/dynamic';
import type { ReactNode } from 'react';
import { Skeleton } from '@/components/ui/skeleton';
import { ChartFrame, DEFAULT_HEIGHT } from './chart-frame';
import { type Bucket, formatCount, type FormatValue, type SeriesLook, timeOf } from './series';
import { formatSpan } from './time-axis';

const Bars = dynamic(async () => (await import('./drawings')).Bars, {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

interface StackedBarChartProps {
  /** What is counted, as in "Deliveries by hour". */
  label: string;
  /** From the bottom of the stack. */
  series: readonly SeriesLook[];
  /** In order and of one length, the empty ones too. */
  buckets: readonly Bucket[];
  formatValue?: FormatValue;
  /** A click on a bar. Only a short cut: a keyboard needs another way to the same place. */
  onPick?(bucket: Bucket): void;
  height?: number;
  empty?: string;
}

export function StackedBarChart({
  label,
  series,
  buckets,
  formatValue = formatCount,
  onPick,
  height = DEFAULT_HEIGHT,
  empty = 'Nothing happened in this time.',
}: StackedBarChartProps): ReactNode {
  const totals = series.flatMap(({ label }, index) => {
    const total = buckets.reduce((sum, { values }) => sum + (values[index] ?? 0), 0);
    return total > 0 ? `${label}: ${formatValue(total)} in all.` : [];
  });
  return (
    <ChartFrame
      {...{ label, series, formatValue, height, empty }}
      summary={totals.join(' ') || undefined}
      readings={() =>
        buckets.map(({ from, to, values }) => ({ when: formatSpan(timeOf(from), timeOf(to)), values }))
      }
    >
      <Bars {...{ buckets, series, formatValue, onPick }} />
    </ChartFrame>
  );
}
