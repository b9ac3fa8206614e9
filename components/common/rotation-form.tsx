'use client';

import type { ReactNode } from 'react';
import { useForm } from 'react-hook-form';
import { NativeSelect } from '@/components/ui/native-select';
import { Form } from './form';
import { FormDialogFooter } from './form-dialog';
import { FormField } from './form-field';

const DAY_SECONDS = 86_400;
const OVERLAPS = [
  { seconds: 3600, count: 1, unit: 'hour' },
  { seconds: DAY_SECONDS, count: 1, unit: 'day' },
  { seconds: 7 * DAY_SECONDS, count: 7, unit: 'days' },
  { seconds: 30 * DAY_SECONDS, count: 30, unit: 'days' },
];

interface RotationFormProps {
  label: string;
  /** The words for no overlap, and for one of some length. */
  stops: string;
  lasts(count: number, unit: string): string;
  pending: boolean;
  onRotate(overlapSeconds: number): unknown;
}

/** Asks how long an old secret stays good beside the new one. */
export function RotationForm({ label, stops, lasts, pending, onRotate }: RotationFormProps): ReactNode {
  const form = useForm({ defaultValues: { overlap: String(DAY_SECONDS) } });
  return (
    <Form form={form} onSubmit={({ overlap }) => onRotate(Number(overlap))}>
      <FormField control={form.control} name="overlap" label={label}>
        {(field) => (
          <NativeSelect {...field}>
            <option value={0}>{stops}</option>
            {OVERLAPS.map(({ seconds, count, unit }) => (
              <option key={seconds} value={seconds}>
                {lasts(count, unit)}
              </option>
            ))}
          </NativeSelect>
        )}
      </FormField>
      <FormDialogFooter pending={pending}>Rotate</FormDialogFooter>
    </Form>
  );
}
