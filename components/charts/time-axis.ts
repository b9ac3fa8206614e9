import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';

const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const DATE = { month: 'short', day: 'numeric' } as const;
const FORMATS = {
  clock: new Intl.DateTimeFormat(undefined, CLOCK),
  date: new Intl.DateTimeFormat(undefined, DATE),
  minute: new Intl.DateTimeFormat(undefined, { ...DATE, ...CLOCK }),
  second: new Intl.DateTimeFormat(undefined, { ...DATE, ...CLOCK, second: '2-digit' }),
};

const STEPS = [
  ...[1, 2, 5, 10, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 30].map((count) => count * DAY),
];
const MOST_TICKS = 8;

/** Round times on the viewer's wall clock, also across a change to or from summer time. */
export function timeTicks(from: number, to: number): number[] {
  const least = (to - from) / MOST_TICKS;
  const step = STEPS.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
  const first = new Date(from);
  const ticks = new Set<number>();
  for (let minutes = 0; ; minutes += step / MINUTE) {
    const tick = new Date(first.getFullYear(), first.getMonth(), first.getDate(), 0, minutes).getTime();
    if (!(tick <= to)) return [...ticks];
    if (tick >= from) ticks.add(tick);
  }
}

/** The time of day, or the date at midnight. */
export function formatTick(at: number): string {
  const date = new Date(at);
  return FORMATS[date.getHours() === 0 && date.getMinutes() === 0 ? 'date' : 'clock'].format(date);
}

export function formatMoment(at: number): string {
  return FORMATS[at % MINUTE === 0 ? 'minute' : 'second'].format(at);
}

export function formatSpan(from: number, to: number): string {
  return `${FORMATS.minute.format(from)} – ${FORMATS[to - from < DAY ? 'clock' : 'minute'].format(to)}`;
}
