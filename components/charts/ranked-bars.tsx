import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatCount, type FormatValue } from './series';

export interface RankedRow {
  key: string;
  label: string;
  /** Follows the label, more quietly. */
  detail?: string;
  value: number;
  /** The list behind the figure. */
  href?: string;
}

interface RankedBarsProps {
  label: string;
  /** Drawn in the order given. */
  rows: readonly RankedRow[];
  formatValue?: FormatValue;
}

const ROW = 'relative isolate flex h-7 items-center gap-3 rounded-sm px-2 text-[13px]';

/** A top few, each with a bar behind it. It is a plain list, and so its own text alternative. */
export function RankedBars({ label, rows, formatValue = formatCount }: RankedBarsProps): ReactNode {
  const most = Math.max(...rows.map(({ value }) => value)) || 1;
  return (
    <ol aria-label={label} className="flex flex-col gap-1">
      {rows.map(({ key, label, detail, value, href }) => {
        const content = (
          <>
            <span
              className="absolute inset-y-0 left-0 -z-10 min-w-1 rounded-sm bg-accent"
              style={{ width: `${(value / most) * 100}%` }}
            />
            <span className="flex-1 truncate" title={detail ? `${label} (${detail})` : label}>
              {label} {detail && <span className="ml-1 text-muted-foreground">{detail}</span>}
            </span>{' '}
            <span className="font-medium tabular-nums">{formatValue(value)}</span>
          </>
        );
        return (
          <li key={key}>
            {href ? (
              <Link href={href} prefetch={false} className={`${ROW} hover:bg-muted hover:underline`}>
                {content}
              </Link>
            ) : (
              <div className={ROW}>{content}</div>
            )}
          </li>
        );
      })}
    </ol>
  );
}
