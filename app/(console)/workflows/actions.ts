'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { resumeWorkflow, workflows } from '@/lib/workflows/resource';
import type { WorkflowInput } from '@/lib/workflows/schema';

export const saveWorkflowAction = consoleAction
  .inputSchema(z.object({ id: z.string().optional(), settings: checkedByLib<Partial<WorkflowInput>>() }))
  .action(({ ctx: { context }, parsedInput: { id, settings } }) =>
    id ? workflows.update(context, id, settings) : workflows.create(context, settings),
  );

export const deleteWorkflowAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => workflows.delete(ctx.context, id));

export const resumeWorkflowAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => resumeWorkflow(ctx.context, id));
