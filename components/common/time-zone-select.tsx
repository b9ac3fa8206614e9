'use client';

import { type ComponentProps, type ReactNode, useSyncExternalStore } from 'react';
import { NativeSelect } from '@/components/ui/native-select';

/** Some browsers still list these under names that people no longer look for. */
const RENAMED: Record<string, string> = {
  'America/Buenos_Aires': 'America/Argentina/Buenos_Aires',
  'America/Godthab': 'America/Nuuk',
  'Asia/Calcutta': 'Asia/Kolkata',
  'Asia/Katmandu': 'Asia/Kathmandu',
  'Asia/Rangoon': 'Asia/Yangon',
  'Asia/Saigon': 'Asia/Ho_Chi_Minh',
  'Europe/Kiev': 'Europe/Kyiv',
};

export function browserTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return RENAMED[timeZone] ?? timeZone;
}

const NONE: string[] = [];
let known: string[] | undefined;

function knownZones(): string[] {
  return (known ??= Intl.supportedValuesOf('timeZone').map((zone) => RENAMED[zone] ?? zone));
}

const neverChanges = () => (): void => undefined;

/** The city comes first, so that typing its name finds it. */
function labelOf(zone: string): string {
  const [region, ...places] = zone.replaceAll('_', ' ').split('/');
  return places.length === 0 || region === 'Etc' ? zone : `${places.at(-1)} (${zone})`;
}

interface TimeZoneSelectProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  value: string;
  onChange(zone: string): void;
}

export function TimeZoneSelect({ value, onChange, ...props }: TimeZoneSelectProps): ReactNode {
  // The server's list need not be the browser's.
  const zones = useSyncExternalStore(neverChanges, knownZones, () => NONE);
  const suggested = [...new Set([...(zones === NONE ? [] : [browserTimeZone()]), 'UTC'])];
  const others = [...new Set([...zones, value])]
    .filter((zone) => zone && !suggested.includes(zone))
    .sort((a, b) => labelOf(a).localeCompare(labelOf(b), 'en'));
  return (
    <NativeSelect {...props} value={value} onChange={(event) => onChange(event.target.value)}>
      {[...suggested, ...others].map((zone) => (
        <option key={zone} value={zone}>
          {labelOf(zone)}
        </option>
      ))}
    </NativeSelect>
  );
}
