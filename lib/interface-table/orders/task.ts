import type { TakenRow } from '../table/take';
import { quoted, Refusal, type TaskOrder } from './order';

/** Reads `name=value;name=value`. A value may hold `=`, but not `;`. */
export function readParameters(text: string): Record<string, string> {
  const parameters = new Map<string, string>();
  for (const part of text.split(';').filter((each) => each.trim())) {
    const at = part.indexOf('=');
    const name = part.slice(0, Math.max(0, at)).trim();
    if (!name) throw new Refusal(`task_params: ${quoted(part)} is not like name=value.`);
    if (parameters.has(name)) throw new Refusal(`task_params: ${quoted(name)} is given twice.`);
    parameters.set(name, part.slice(at + 1).trim());
  }
  return Object.fromEntries(parameters);
}

export function taskNumberOf({ task_id: text }: TakenRow['values']): number | undefined {
  return /^\d{1,9}$/.test(text.trim()) ? Number(text) : undefined;
}

export function orderTask(values: TakenRow['values']): TaskOrder {
  const number = taskNumberOf(values);
  if (number === undefined)
    throw new Refusal('task_id: give the workflow’s number, as the console shows it.');
  return { number, variables: readParameters(values.task_params) };
}
