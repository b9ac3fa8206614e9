'use client';

import { type ReactNode, useState } from 'react';
import { colourOf, type FormatValue, type SeriesLook } from './series';

export const DEFAULT_HEIGHT = 176;

/** Every series at one time, in words. */
export interface Reading {
  when: string;
  values: readonly (number | null)[];
}

interface Readable {
  series: readonly SeriesLook[];
  formatValue: FormatValue;
}

function Swatch({ look, index }: { look: SeriesLook; index: number }): ReactNode {
  return <span className="size-2 shrink-0 rounded-xs" style={{ background: colourOf(look, index) }} />;
}

export function ReadingTip({ when, values, series, formatValue }: Reading & Readable): ReactNode {
  const measured = values.flatMap((value, index) => {
    const look = series[index];
    return value === null || !look ? [] : [{ value, look, index }];
  });
  return (
    <div className="flex max-w-72 flex-col gap-1 rounded-md border bg-popover px-2.5 py-2 text-xs shadow-md">
      <p className="font-medium">{when}</p>
      {measured.length === 0 && <p className="text-muted-foreground">No value</p>}
      {measured.map(({ value, look, index }) => (
        <p key={index} className="flex items-center gap-1.5">
          <Swatch look={look} index={index} />
          <span className="truncate text-muted-foreground">{look.label}</span>
          <span className="ml-auto pl-3 whitespace-nowrap tabular-nums">{formatValue(value)}</span>
        </p>
      ))}
    </div>
  );
}

function ReadingTable({
  label,
  readings,
  series,
  formatValue,
}: Readable & { label: string; readings: Reading[] }): ReactNode {
  return (
    <div role="group" aria-label={`${label}, as a table`} tabIndex={0} className="h-full overflow-auto">
      <table className="w-full text-right text-xs whitespace-nowrap tabular-nums [&_tr>*]:px-2 [&_tr>*]:py-1">
        <thead className="sticky top-0 bg-muted text-muted-foreground">
          <tr>
            <th scope="col" className="text-left font-medium">
              Time
            </th>
            {series.map((look, index) => (
              <th key={index} scope="col" className="font-medium">
                {look.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {readings.map(({ when, values }, row) => (
            <tr key={row}>
              <th scope="row" className="text-left font-normal">
                {when}
              </th>
              {values.map((value, index) => (
                <td key={index}>{value === null ? '–' : formatValue(value)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface ChartFrameProps extends Readable {
  label: string;
  /** What the drawing shows, for those who cannot see it. Undefined when there is nothing to draw. */
  summary: string | undefined;
  empty: string;
  height: number;
  readings(): Reading[];
  children: ReactNode;
}

/** What every chart has around its drawing: a legend, a summary in words, and the same values as a table. */
export function ChartFrame({
  label,
  summary,
  empty,
  height,
  readings,
  children,
  ...readable
}: ChartFrameProps): ReactNode {
  const [asTable, setAsTable] = useState(false);
  if (summary === undefined) {
    return (
      <p
        style={{ height }}
        className="grid place-items-center rounded-md border border-dashed px-4 text-center text-[13px] text-muted-foreground"
      >
        {empty}
      </p>
    );
  }
  return (
    <figure aria-label={label} className="flex min-w-0 flex-col gap-1">
      <div style={{ height }}>
        {asTable ? (
          <ReadingTable label={label} readings={readings()} {...readable} />
        ) : (
          <div role="img" aria-label={summary} className="h-full text-[11px] **:outline-none">
            {children}
          </div>
        )}
      </div>
      <figcaption className="flex items-start justify-between gap-4 text-xs text-muted-foreground">
        <ul className="flex min-w-0 flex-wrap gap-x-3">
          {readable.series.map((look, index) => (
            <li key={index} className="flex h-6 max-w-full items-center gap-1.5">
              <Swatch look={look} index={index} />
              <span className="truncate" title={look.label}>
                {look.label}
              </span>
            </li>
          ))}
        </ul>
        <button type="button" className="h-6 shrink-0 link" onClick={() => setAsTable(!asTable)}>
          {asTable ? 'Show chart' : 'Show table'}
          <span className="sr-only"> of {label}</span>
        </button>
      </figcaption>
    </figure>
  );
}
