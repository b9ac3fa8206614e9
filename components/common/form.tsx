'use client';

import { type ReactNode, useSyncExternalStore } from 'react';
import type { FieldValues, UseFormReturn } from 'react-hook-form';
import { cn } from '@/components/ui/cn';

interface FormProps<Values extends FieldValues, Output> {
  form: UseFormReturn<Values, unknown, Output>;
  onSubmit(values: Output): unknown;
  className?: string;
  children: ReactNode;
}

const neverChanges = () => (): void => undefined;

/**
 * Disabled until React has taken over the page. Before that, what is typed or autofilled would not
 * reach the form's state, and the browser would submit it, password and all, by itself.
 */
export function Form<Values extends FieldValues, Output>({
  form,
  onSubmit,
  className,
  children,
}: FormProps<Values, Output>): ReactNode {
  const ready = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  return (
    <form noValidate onSubmit={(event) => void form.handleSubmit((values) => onSubmit(values))(event)}>
      {/* The key mounts the fields anew once they are enabled, so that `autoFocus` takes effect. */}
      <fieldset
        key={String(ready)}
        disabled={!ready}
        className={cn('flex min-w-0 flex-col gap-4', className)}
      >
        {children}
      </fieldset>
    </form>
  );
}
