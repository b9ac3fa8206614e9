import type { Result, Value } from '@/lib/data-sources/dialects/types';
import type { Lookup } from '@/lib/data-sources/script/substitute';
import { type StepContext, StepError } from '../step';
import { ROOTS, type RUN_VARIABLES, systemName } from './names';

/** By name as it is documented. Each is given what stands in its brackets. */
export type SystemVariables<Names = Record<string, string>> = Record<
  keyof Names,
  (argument: string) => Value
>;

const SECRET_COLUMN = /^_secret_([A-Za-z][\w-]{0,63})_$/i;
const SHORTEST_SECRET = 4;

function runVariables({ run, workflow }: StepContext): SystemVariables<typeof RUN_VARIABLES> {
  return {
    '@@TaskInstId': () => String(run.number),
    '@@TaskId': () => workflow.number?.toString() ?? null,
    '@@TaskName': () => workflow.name,
    '@@TraceId': () => run.traceId,
  };
}

function partOf(whole: unknown, key: string): unknown {
  return typeof whole === 'object' && whole && Object.hasOwn(whole, key) ? Reflect.get(whole, key) : null;
}

function asText(value: unknown): Value {
  if (value === null || value === undefined) return null;
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** What a step's scripts can name. A path that leads nowhere, as into an absent event, is NULL. */
export function lookupFor(step: StepContext, more: SystemVariables = {}): Lookup {
  const system = new Map(
    Object.entries({ ...runVariables(step), ...more }).map(([name, read]) => [systemName(name).key, read]),
  );
  return (name) => {
    if (name.startsWith('@@')) return system.get(systemName(name).key)?.(systemName(name).argument);
    if (Object.hasOwn(step.variables, name)) return step.variables[name];
    const path = name.split('.');
    return ROOTS.includes(path[0] ?? '') ? asText(path.reduce<unknown>(partOf, step)) : undefined;
  };
}

/** A column `_secret_token_` makes its first value the run's secret `token`. */
export async function keepSecrets(step: StepContext, { columns, rows: [first] }: Result): Promise<void> {
  for (const [index, column] of columns.entries()) {
    const [name, value] = [SECRET_COLUMN.exec(column.name)?.[1], first?.[index]];
    if (!name || !value) continue;
    if (value.length < SHORTEST_SECRET)
      throw new StepError(`${column.name} is shorter than ${SHORTEST_SECRET} characters.`, {
        permanent: true,
      });
    if (value !== step.secret(name)) await step.keepSecret(name, value);
  }
}
