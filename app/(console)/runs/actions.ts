'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { cancelRun, completeStep, retryRun, retryRuns } from '@/lib/workflows/runs/act';
import { startDraft, startRun } from '@/lib/workflows/runs/start';
import type { startDraftSchema, StartRunInput } from '@/lib/workflows/schema';

export const startRunAction = consoleAction
  .inputSchema(z.object({ workflowId: z.string(), start: checkedByLib<StartRunInput>() }))
  .action(({ ctx, parsedInput: { workflowId, start } }) => startRun(ctx.context, workflowId, start));

export const startDraftAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof startDraftSchema>>())
  .action(({ ctx, parsedInput }) => startDraft(ctx.context, parsedInput));

export const retryRunAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => retryRun(ctx.context, id));

export const retryRunsAction = consoleAction
  .inputSchema(checkedByLib<{ ids: string[] }>())
  .action(({ ctx, parsedInput }) => retryRuns(ctx.context, parsedInput));

export const cancelRunAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => cancelRun(ctx.context, id));

export const completeStepAction = consoleAction
  .inputSchema(z.object({ id: z.string(), stepId: z.string(), note: z.string().optional() }))
  .action(({ ctx, parsedInput: { id, stepId, note } }) => completeStep(ctx.context, id, stepId, { note }));
