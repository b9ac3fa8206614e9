import { type FieldValues, get, type Path, type UseFormReturn } from 'react-hook-form';
import type { ActionError } from '@/app/safe-action';
import type { FieldError } from '@/lib/platform/errors';

/** An error about one item of a typed list goes to the list, and one about a set of rows below the rows. */
function place(values: FieldValues, { field, message }: FieldError): FieldError | undefined {
  const [, list = '', index] = /^(.+)\.(\d+)$/.exec(field) ?? [];
  if (index) return place(values, { field: list, message: `Item ${Number(index) + 1}: ${message}` });
  const value: unknown = get(values, field);
  if (Array.isArray(value)) return { field: `root.${field}`, message };
  return ['string', 'boolean', 'number'].includes(typeof value) ? { field, message } : undefined;
}

/** Puts each error at its field. Any that has none goes to `root.server`, beside the buttons. */
export function showErrors<Values extends FieldValues>(
  form: UseFormReturn<Values>,
  { message, fieldErrors }: ActionError,
): void {
  const placed = fieldErrors.flatMap((error) => place(form.getValues(), error) ?? []);
  // Backwards, so that a field shows the first thing wrong with it.
  for (const error of placed.toReversed())
    form.setError(error.field as Path<Values>, { type: 'server', message: error.message });
  if (placed.length === 0 || placed.length < fieldErrors.length) form.setError('root.server', { message });
}

/** Opens the folded parts that hold an error, and moves to the first. */
export function revealErrors(form: HTMLElement): void {
  for (const details of form.querySelectorAll<HTMLDetailsElement>('details:has([role=alert])'))
    details.open = true;
  form.querySelector('[role=alert]')?.scrollIntoView({ block: 'center' });
  form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
}
