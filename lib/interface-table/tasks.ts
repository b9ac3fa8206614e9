import { isAppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { shorten } from '@/lib/platform/text';
import { recordOf } from '@/lib/workflows/rows';
import { type PlannedRun, planRun, runnableOf } from '@/lib/workflows/runs/create';
import { quoted, Refusal, type TaskOrder } from './orders/order';
import type { Served } from './requests';

export type TaskPlanner = (order: TaskOrder) => PlannedRun;

/** Plans runs of the workflows with these numbers, or throws a `Refusal`. */
export async function taskPlanner(runtime: Runtime, source: Served, numbers: number[]): Promise<TaskPlanner> {
  const where = { workspaceId: source.workspaceId, number: { in: numbers } };
  const rows = numbers.length > 0 ? await runtime.db.workflow.findMany({ where }) : [];
  return ({ number, variables }) => {
    const row = rows.find((each) => each.number === number);
    if (!row) throw new Refusal(`task_id: there is no workflow with the number ${number}.`);
    if (source.settings.workflowIds?.includes(row.id) === false)
      throw new Refusal(`This data source may not start workflow ${number}.`);
    if (!row.enabled) throw new Refusal(`The workflow ${quoted(row.name)} is switched off.`);
    try {
      const start = { trigger: 'interface-table', startedBy: source.name, variables } as const;
      return planRun(runtime, runnableOf(runtime, recordOf(row)), start);
    } catch (error) {
      if (!isAppError(error)) throw error;
      const faults = error.fieldErrors.map(
        ({ field, message }) => `${quoted(field.replace('variables.', ''))}: ${message}.`,
      );
      throw new Refusal(shorten(`task_params: ${faults.join(' ') || error.message}`, 1000));
    }
  };
}
