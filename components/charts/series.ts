export type Tone = 'neutral' | 'critical' | 'warning' | 'info' | 'success';

/** An ISO 8601 time, or milliseconds since 1970. */
export type Moment = string | number;

export type FormatValue = (value: number) => string;

export interface SeriesLook {
  label: string;
  /** For a series that stands for a state. Others take the next plain colour. */
  tone?: Tone;
}

export interface Series extends SeriesLook {
  /** In any order. A null value breaks the line. */
  points: readonly { at: Moment; value: number | null }[];
}

export interface Bucket {
  from: Moment;
  to: Moment;
  /** One for each series, from the bottom of the stack. */
  values: readonly number[];
}

/** Every series at one time. */
export interface Row {
  at: number;
  /** What was measured, or null. */
  values: (number | null)[];
  /** Where each line passes, which for a time of another series is between two of its own points. */
  drawn: (number | null)[];
}

const PLAIN_COLOURS = 6;

export function colourOf({ tone }: SeriesLook, index: number): string {
  return `var(--chart-${tone ?? (index % PLAIN_COLOURS) + 1})`;
}

export function timeOf(moment: Moment): number {
  return new Date(moment).getTime();
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

export const formatNumber: FormatValue = (value) => COMPACT.format(value);

export const formatCount: FormatValue = (value) => value.toLocaleString('en');

export const formatMoney: FormatValue = (value) =>
  value.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 4 });

/** Rounds down, so that one failure among thousands is never shown as 100 %. */
export function formatShare(part: number, whole: number): string {
  return `${Math.floor((part * 1000) / whole) / 10} %`;
}

const MS_UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
] as const;

/** As in "420 ms", "1.5 s" or "12 min". */
export const formatMs: FormatValue = (ms) => {
  const [unit, size] = MS_UNITS.find(([, size]) => ms >= size) ?? ['ms', 1];
  const amount = ms / size;
  return `${amount.toLocaleString('en', { maximumFractionDigits: amount < 10 ? 1 : 0 })} ${unit}`;
};

interface Point {
  at: number;
  value: number | null;
}

/** In order, with a null in each stretch of more than `gapMs` that has no point. */
function pointsOf({ points }: Series, gapMs: number): Point[] {
  const sorted = points
    .map(({ at, value }) => ({ at: timeOf(at), value: Number.isFinite(value) ? value : null }))
    .filter(({ at }) => !Number.isNaN(at))
    .sort((a, b) => a.at - b.at);
  return sorted.flatMap((point, index) => {
    const previous = sorted[index - 1];
    return previous && point.at - previous.at > gapMs
      ? [{ at: (previous.at + point.at) / 2, value: null }, point]
      : [point];
  });
}

function between(before: Point | undefined, after: Point | undefined, at: number): number | null {
  if (!before || !after || before.value === null || after.value === null) return null;
  return before.value + ((after.value - before.value) * (at - before.at)) / (after.at - before.at);
}

/** Puts series on one time axis, so that series sampled at different times do not break each other's lines. */
export function toRows(series: readonly Series[], gapMs = Infinity): Row[] {
  const lines = series.map((one) => pointsOf(one, gapMs));
  const times = [...new Set(lines.flat().map(({ at }) => at))].sort((a, b) => a - b);
  const rows = times.map((at): Row => ({ at, values: [], drawn: [] }));
  for (const points of lines) {
    let next = 0;
    for (const { at, values, drawn } of rows) {
      while ((points[next]?.at ?? Infinity) < at) next += 1;
      const own = points[next]?.at === at ? points[next] : undefined;
      values.push(own?.value ?? null);
      drawn.push(own ? own.value : between(points[next - 1], points[next], at));
    }
  }
  return rows;
}
