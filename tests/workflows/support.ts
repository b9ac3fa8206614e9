import { workflows } from '@/lib/workflows/resource';
import { getRun, listRuns } from '@/lib/workflows/runs/read';
import { startRun } from '@/lib/workflows/runs/start';
import type { RunDetail } from '@/lib/workflows/schema';
import type { TestApp } from '../support/test-app';

let count = 0;

export function addWorkflow(app: TestApp, steps: object[], more: object = {}) {
  return workflows.create(app.operator, { name: `Workflow ${++count}`, steps, ...more });
}

/** With its steps by id, as `step`. */
export async function readRun(app: TestApp, id: string) {
  const run = await getRun(app.admin, id);
  const step: Record<string, any> = Object.fromEntries(run.steps.map((each) => [each.id, each]));
  return { ...run, step };
}

/** Starts a run and lets the worker take it as far as it goes without the clock moving. */
export async function runWorkflow(app: TestApp, workflowId: string, input: object = {}) {
  const { id } = await startRun(app.admin, workflowId, input);
  await app.settle();
  return readRun(app, id);
}

/** `more` goes to the workflow, and `input` to its start. */
export async function runSteps(app: TestApp, steps: object[], more: object = {}, input: object = {}) {
  return runWorkflow(app, (await addWorkflow(app, steps, more)).id, input);
}

/** Oldest first. */
export async function runsOf(app: TestApp, workflowId: string) {
  return (await listRuns(app.admin, { workflowId, limit: 200 })).data.toReversed();
}

export function statusesOf({ steps }: RunDetail) {
  return Object.fromEntries(steps.map(({ id, status }) => [id, status]));
}
