export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** What it was made from, or its spread. */
  detail?: string;
  atLeast?: number;
  atMost?: number;
}

/** A part of the benchmark. `rounds` is how often to repeat what varies from one start to the next. */
export type Scenario = (rounds: number) => Promise<Figure[]>;

/** By nearest rank. */
export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(values.length * share) - 1)] ?? NaN;
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function spread(values: number[]): string {
  const [least, most] = [Math.min(...values), Math.max(...values)].map(rounded);
  return values.length > 1 ? `${rounded(median(values))} (${least} to ${most})` : `${least}`;
}

export function meetsBar({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean {
  return value >= atLeast && value <= atMost;
}

export function describeFigure(figure: Figure): string {
  const { name, value, unit, detail, atLeast, atMost } = figure;
  const bar = atLeast === undefined ? atMost !== undefined && `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = bar ? `${meetsBar(figure) ? 'ok' : 'MISSED'}, ${bar}` : '';
  return `  ${name.padEnd(44)}${`${rounded(value)} ${unit}`.padEnd(12)}${verdict.padEnd(22)}${detail ?? ''}`.trimEnd();
}
