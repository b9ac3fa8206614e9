'use client';

import { CircleAlert } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import {
  type Control,
  type ControllerRenderProps,
  type FieldPath,
  type FieldValues,
  useController,
} from 'react-hook-form';
import { cn } from '@/components/ui/cn';
import { Label } from '@/components/ui/label';

/** Spread these on the control, to tie it to its label, help and error. */
export interface ControlProps {
  id: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

interface Presentation {
  label: ReactNode;
  help?: ReactNode;
  optional?: boolean;
  /** Puts the control before its label, as for a switch or checkbox. */
  inline?: boolean;
  className?: string;
}

export function FieldMessage({ id, children }: { id?: string; children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <p id={id} role="alert" className="flex gap-1 text-xs text-critical">
      <CircleAlert className="mt-px size-3.5 shrink-0" />
      {children}
    </p>
  );
}

/** A labelled control that belongs to no form. */
export function Field({
  label,
  help,
  error,
  optional,
  inline,
  className,
  children,
}: Presentation & { error?: string; children(control: ControlProps): ReactNode }): ReactNode {
  const id = useId();
  const describedBy = [error && `${id}-error`, help && `${id}-help`].filter(Boolean).join(' ');
  const control = children({
    id,
    'aria-invalid': Boolean(error),
    'aria-describedby': describedBy || undefined,
  });
  return (
    <div className={cn('flex min-w-0 flex-col gap-1.5', className)}>
      <div className="flex items-center gap-2">
        {inline && control}
        <Label htmlFor={id}>{label}</Label>
        {optional && <span className="text-xs text-muted-foreground">Optional</span>}
      </div>
      {!inline && control}
      <FieldMessage id={`${id}-error`}>{error}</FieldMessage>
      {help && (
        <p id={`${id}-help`} className="text-xs text-muted-foreground">
          {help}
        </p>
      )}
    </div>
  );
}

interface FormFieldProps<
  Values extends FieldValues,
  Name extends FieldPath<Values>,
  Output,
> extends Presentation {
  /** May be left out inside a `FormProvider`. */
  control?: Control<Values, unknown, Output>;
  name: Name;
  children(field: ControllerRenderProps<Values, Name> & ControlProps): ReactNode;
}

/** `<FormField control={form.control} name="name" label="Name">{(field) => <Input {...field} />}</FormField>` */
export function FormField<Values extends FieldValues, Name extends FieldPath<Values>, Output = Values>({
  control,
  name,
  children,
  ...presentation
}: FormFieldProps<Values, Name, Output>): ReactNode {
  const { field, fieldState } = useController({ control, name });
  return (
    <Field {...presentation} error={fieldState.error?.message}>
      {(props) => children({ ...field, ...props })}
    </Field>
  );
}
