'use server';

import { z } from 'zod';
import { consoleAction } from '@/app/safe-action';
import { workspaceDeletionSchema, workspaceInputSchema } from '@/lib/access/workspace-schema';
import { addOperator, removeOperator } from '@/lib/workspaces/operators';
import { operatorInputSchema } from '@/lib/workspaces/schema';
import { changeWorkspace, createWorkspace, deleteWorkspace } from '@/lib/workspaces/workspaces';

export const saveWorkspaceAction = consoleAction
  .inputSchema(z.object({ id: z.string().optional(), values: workspaceInputSchema }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? changeWorkspace(context, id, values) : createWorkspace(context, values),
  );

export const deleteWorkspaceAction = consoleAction
  .inputSchema(workspaceDeletionSchema.extend({ id: z.string() }))
  .action(({ ctx, parsedInput: { id, name } }) => deleteWorkspace(ctx.context, id, { name }));

export const addOperatorAction = consoleAction
  .inputSchema(operatorInputSchema)
  .action(({ ctx, parsedInput }) => addOperator(ctx.context, parsedInput));

export const removeOperatorAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => removeOperator(ctx.context, id));
