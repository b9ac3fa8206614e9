'use client';

import { type ComponentProps, type ReactNode, useState } from 'react';
import { cn } from '@/components/ui/cn';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';

const UNIT_SECONDS = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };
type Unit = keyof typeof UNIT_SECONDS;
const UNITS = Object.keys(UNIT_SECONDS) as Unit[];

interface Typed {
  text: string;
  unit: Unit;
}

function spell(seconds: number, units: Unit[]): Typed {
  const whole = seconds > 0 ? units.findLast((unit) => seconds % UNIT_SECONDS[unit] === 0) : undefined;
  const unit = whole ?? (units.includes('minutes') ? 'minutes' : (units[0] ?? 'seconds'));
  return { text: String(seconds / UNIT_SECONDS[unit]), unit };
}

function secondsOf({ text, unit }: Typed): number {
  return Math.round(Number(text) * UNIT_SECONDS[unit]);
}

interface DurationInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  /** In seconds. An empty field counts as 0. */
  value: number;
  onChange(seconds: number): void;
  /** Those on offer, smallest first. */
  units?: Unit[];
}

/** `className` sizes the pair; every other property goes to the number. */
export function DurationInput({
  value,
  onChange,
  units = UNITS,
  className,
  ...props
}: DurationInputProps): ReactNode {
  const [typed, setTyped] = useState(() => spell(value, units));
  // What was typed stays as it is, so that "60" does not become "1 hour" on the way to "600".
  const shown = secondsOf(typed) === value ? typed : spell(value, units);
  const change = (next: Typed): void => {
    setTyped(next);
    onChange(secondsOf(next));
  };
  return (
    <div className={cn('flex items-center gap-1.5', className)}>
      <Input
        type="number"
        inputMode="decimal"
        min={0}
        step="any"
        {...props}
        className="w-18"
        value={shown.text}
        onChange={(event) => change({ ...shown, text: event.target.value })}
      />
      <NativeSelect
        aria-label="Unit"
        className="w-27 shrink-0"
        disabled={props.disabled}
        value={shown.unit}
        onChange={(event) => change({ ...shown, unit: event.target.value as Unit })}
      >
        {units.map((unit) => (
          <option key={unit} value={unit}>
            {shown.text === '1' ? unit.slice(0, -1) : unit}
          </option>
        ))}
      </NativeSelect>
    </div>
  );
}
