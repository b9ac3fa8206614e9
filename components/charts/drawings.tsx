'use client';

// The only file that imports recharts. The charts load it on demand, and only in the browser.
import type { ReactNode } from 'react';
import { Area, AreaChart, Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { ReadingTip } from './chart-frame';
import {
  type Bucket,
  colourOf,
  formatNumber,
  type FormatValue,
  type Row,
  type SeriesLook,
  timeOf,
} from './series';
import { formatMoment, formatSpan, formatTick, timeTicks } from './time-axis';

const CHART = {
  responsive: true,
  style: { width: '100%', height: '100%' },
  margin: { top: 8, right: 8, bottom: 0, left: 0 },
  // The frame's table is the way in for keyboards and screen readers.
  accessibilityLayer: false,
};
const AXIS = { axisLine: false, tickLine: false, tick: { fill: 'var(--muted-foreground)' } };
const TIME_AXIS = { ...AXIS, height: 22, minTickGap: 24, tickFormatter: formatTick };
const VALUE_AXIS = { ...AXIS, width: 'auto', tickCount: 4 } as const;

interface DrawingProps {
  series: readonly SeriesLook[];
  formatValue: FormatValue;
}

interface LinesProps extends DrawingProps {
  rows: Row[];
  from: number;
  to: number;
  area: boolean;
}

export function Lines({ rows, from, to, area, series, formatValue }: LinesProps): ReactNode {
  const isDrawn = (row: number, line: number): boolean => (rows[row]?.drawn[line] ?? null) !== null;
  const standsAlone = (row: number, line: number): boolean =>
    isDrawn(row, line) && !isDrawn(row - 1, line) && !isDrawn(row + 1, line);
  return (
    <AreaChart {...CHART} data={rows}>
      <CartesianGrid vertical={false} stroke="var(--border)" />
      <XAxis {...TIME_AXIS} dataKey="at" type="number" domain={[from, to]} ticks={timeTicks(from, to)} />
      <YAxis
        {...VALUE_AXIS}
        niceTicks="snap125"
        tickFormatter={(value: number) => formatValue(value).replace(' ', '\u00a0')}
      />
      <Tooltip
        isAnimationActive={false}
        filterNull={false}
        cursor={{ stroke: 'var(--input)' }}
        content={({ activeIndex }) => {
          const row = rows[Number(activeIndex ?? NaN)];
          return (
            row && <ReadingTip when={formatMoment(row.at)} values={row.values} {...{ series, formatValue }} />
          );
        }}
      />
      {series.map((look, line) => (
        <Area
          key={line}
          dataKey={`drawn[${line}]`}
          isAnimationActive={false}
          stroke={colourOf(look, line)}
          strokeWidth={1.5}
          fill={colourOf(look, line)}
          fillOpacity={area ? 0.1 : 0}
          activeDot={{ r: 3, strokeWidth: 0 }}
          dot={({ cx, cy, index }) =>
            standsAlone(index, line) && (
              <circle key={index} cx={cx} cy={cy} r={2} fill={colourOf(look, line)} />
            )
          }
        />
      ))}
    </AreaChart>
  );
}

interface BarsProps extends DrawingProps {
  buckets: readonly Bucket[];
  onPick?(bucket: Bucket): void;
}

export function Bars({ buckets, onPick, series, formatValue }: BarsProps): ReactNode {
  const rows = buckets.map(({ from, values }) => ({ at: timeOf(from), values }));
  const bucketAt = (index: unknown): Bucket | undefined => buckets[Number(index ?? NaN)];
  return (
    <BarChart
      {...CHART}
      data={rows}
      barCategoryGap="14%"
      maxBarSize={40}
      style={{ ...CHART.style, cursor: onPick && 'pointer' }}
      onClick={({ activeIndex }) => {
        const bucket = bucketAt(activeIndex);
        if (bucket) onPick?.(bucket);
      }}
    >
      <CartesianGrid vertical={false} stroke="var(--border)" />
      <XAxis {...TIME_AXIS} dataKey="at" interval="equidistantPreserveStart" />
      <YAxis {...VALUE_AXIS} allowDecimals={false} tickFormatter={formatNumber} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: 'var(--accent)' }}
        content={({ activeIndex }) => {
          const bucket = bucketAt(activeIndex);
          if (!bucket) return null;
          const when = formatSpan(timeOf(bucket.from), timeOf(bucket.to));
          return <ReadingTip when={when} values={bucket.values} {...{ series, formatValue }} />;
        }}
      />
      {series.map((look, index) => (
        <Bar
          key={index}
          dataKey={`values[${index}]`}
          stackId="all"
          isAnimationActive={false}
          fill={colourOf(look, index)}
          // One failure among thousands must still show.
          minPointSize={(_, row) => (rows[row]?.values[index] ? 2 : 0)}
        />
      ))}
    </BarChart>
  );
}
