import { ArrowLeftRight, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import { describeMoment, describePeriod, layerName } from '../wording';
import type { Day, Entry } from './days';

export const GAP_CLASSES =
  'bg-warning-soft bg-[repeating-linear-gradient(135deg,transparent_0_5px,color-mix(in_oklab,var(--warning)_10%,transparent)_5px_7px)] text-warning';
export const OVERRIDE_CLASSES = 'bg-info-soft text-info ring-1 ring-info/30 ring-inset';

/** Hues are kept for states, so people take turns at greys. */
const PERSON_CLASSES = [
  'bg-zinc-200 dark:bg-zinc-700',
  'bg-zinc-600 text-white dark:bg-zinc-300 dark:text-zinc-950',
  'bg-zinc-100 ring-1 ring-zinc-300 ring-inset dark:bg-zinc-800 dark:ring-zinc-600',
  'bg-zinc-400 text-zinc-950 dark:bg-zinc-400',
];

export interface EntryLook {
  who: string;
  when: string;
  /** The layer's name, "Override" or "Gap". */
  source: string;
  icon?: LucideIcon;
  className: string;
}

export interface ViewProps {
  days: Day[];
  timeZone: string;
  now: Date;
  lookOf(entry: Entry): EntryLook;
  /** Offers to cover a shift or gap that has not ended. */
  onPick?(entry: Entry): void;
}

function describeEntry(entry: Entry, timeZone: string): string {
  if (entry.openStart && entry.openEnd) return 'All this time';
  if (entry.openStart) return `Until ${describeMoment(entry.end, timeZone)}`;
  return entry.openEnd ? `From ${describeMoment(entry.start, timeZone)}` : describePeriod(entry, timeZone);
}

export function entryLooks(
  { layers }: ScheduleDefinition,
  timeZone: string,
  nameOf: (id: string) => string,
): ViewProps['lookOf'] {
  const people = [...new Set(layers.flatMap(({ recipientIds }) => recipientIds))];
  return (entry) => {
    const { shift } = entry;
    const when = describeEntry(entry, timeZone);
    if (!shift) return { who: 'Nobody', when, source: 'Gap', icon: TriangleAlert, className: GAP_CLASSES };
    const who = nameOf(shift.recipientId);
    if (shift.layerIndex === null)
      return { who, when, source: 'Override', icon: ArrowLeftRight, className: OVERRIDE_CLASSES };
    const source = layerName(layers[shift.layerIndex] ?? { name: '' }, shift.layerIndex);
    return {
      who,
      when,
      source,
      className: PERSON_CLASSES[people.indexOf(shift.recipientId) % PERSON_CLASSES.length] ?? '',
    };
  };
}
