import { useQueryClient } from '@tanstack/react-query';
import { unstable_isUnrecognizedActionError as isFromOlderBuild } from 'next/navigation';
import { useState } from 'react';
import { type FieldValues, get, type Path, type UseFormReturn } from 'react-hook-form';
import { toast } from 'sonner';
import type { ActionError } from '@/app/safe-action';
import { type FieldError, invalid } from '@/lib/platform/errors';

interface ActionResult<Data> {
  data?: Data;
  serverError?: ActionError;
  validationErrors?: unknown;
}

type Form<Values extends FieldValues> = Pick<UseFormReturn<Values>, 'setError' | 'control'>;

interface Options<Input, Data, Values extends FieldValues> {
  /** Takes the errors that name its fields. Any other error becomes a toast. */
  form?: Form<Values>;
  /** The toast on success. */
  success?: string | ((data: Data, input: Input) => string);
  /** Topics to fetch again, such as `incidents`. Also after a refusal, which often means that the page is stale. */
  invalidates?: string[];
  onSuccess?(data: Data, input: Input): void;
  /** Takes the place of the error toast. */
  onError?(error: ActionError): void;
}

export interface ServerAction<Input, Data> {
  /** Never rejects: answers with nothing when the action failed. */
  run(input: Input): Promise<Data | undefined>;
  isPending: boolean;
}

function unanswered(error: unknown): ActionResult<never> {
  const message = isFromOlderBuild(error)
    ? 'Tocsin has been updated since this page was opened. Reload it and try again.'
    : 'Tocsin did not answer, so this may not have been done. Check your connection and try again.';
  return { serverError: { message, fieldErrors: [] } };
}

/** The errors of an action's `inputSchema` come as a tree. */
function flatten(tree: object, path: string[] = []): FieldError[] {
  return Object.entries(tree).flatMap(([key, value]: [string, unknown]) =>
    key === '_errors'
      ? (value as string[]).map((message) => ({ field: path.join('.'), message }))
      : flatten(value as object, [...path, key]),
  );
}

/** Answers whether every error found a field to show it. */
function showInForm<Values extends FieldValues>(form: Form<Values>, { fieldErrors }: ActionError): boolean {
  const placed = fieldErrors.filter(({ field }) => field && get(form.control._fields, `${field}._f`));
  placed.forEach(({ field, message }, index) =>
    form.setError(field as Path<Values>, { type: 'server', message }, { shouldFocus: index === 0 }),
  );
  return placed.length > 0 && placed.length === fieldErrors.length;
}

export function useServerAction<Input, Data, Values extends FieldValues = FieldValues>(
  action: (input: Input) => Promise<ActionResult<Data>>,
  {
    form,
    success,
    invalidates = [],
    onSuccess,
    onError,
  }: Options<NoInfer<Input>, NoInfer<Data>, Values> = {},
): ServerAction<Input, Data> {
  const queryClient = useQueryClient();
  const [running, setRunning] = useState(0);

  const report = (error: ActionError): void => {
    if (form && showInForm(form, error)) return;
    if (onError) onError(error);
    // A conflict may list all that stands in the way, which takes a while to read.
    else
      toast.error(
        error.message,
        error.code === 'conflict' ? { duration: 20_000, closeButton: true } : undefined,
      );
  };

  async function run(input: Input): Promise<Data | undefined> {
    setRunning((count) => count + 1);
    const { data, serverError, validationErrors } = await action(input).catch(unanswered);
    const error = validationErrors ? invalid(...flatten(validationErrors)) : serverError;
    if (error) report(error);
    else {
      if (success) toast.success(typeof success === 'string' ? success : success(data as Data, input));
      onSuccess?.(data as Data, input);
    }
    // Pending until the page shows the result, so that a button does not flash its old label.
    const refreshed = Promise.all(
      invalidates.map((topic) => queryClient.invalidateQueries({ queryKey: [topic] })),
    );
    if (!error) await refreshed;
    setRunning((count) => count - 1);
    return data;
  }

  return { run, isPending: running > 0 };
}
