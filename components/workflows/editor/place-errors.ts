import { type FieldPath, get, type UseFormReturn } from 'react-hook-form';
import { joinPath, splitPath } from '@/lib/config-file/paths';
import type { FieldError } from '@/lib/platform/errors';
import { titleOf } from '../looks';
import { stepsInOrder, type WorkflowValues } from './values';

/** The server numbers steps and names secrets. The form does the opposite. */
function keysInForm(field: string, { order, secrets }: WorkflowValues): string[] {
  const [part = '', item = '', ...rest] = splitPath(field);
  if (part === 'steps' && item) return [part, order[Number(item)] ?? item, ...rest];
  if (part !== 'secrets' || !item) return splitPath(field);
  return [part, String(secrets.findIndex(({ name }) => name.trim() === item)), 'value'];
}

function inWords(field: string, values: WorkflowValues): string {
  const [part, index, ...rest] = splitPath(field);
  const step = part === 'steps' ? stepsInOrder(values)[Number(index)] : undefined;
  return step ? [titleOf(step), joinPath(...rest)].filter(Boolean).join(' › ') : field;
}

/** Shows each error at its field, or at the nearest one that holds it. Answers with those that have none. */
export function placeErrors(form: UseFormReturn<WorkflowValues>, errors: FieldError[]): FieldError[] {
  const values = form.getValues();
  return errors.flatMap(({ field, message }) => {
    const keys = keysInForm(field, values);
    const path = keys
      .map((_, index) => joinPath(...keys.slice(0, index + 1)))
      .findLast((each) => get(form.control._fields, `${each}._f.mount`));
    if (!path) return [{ field: inWords(field, values), message }];
    form.setError(path as FieldPath<WorkflowValues>, { type: 'server', message });
    return [];
  });
}
