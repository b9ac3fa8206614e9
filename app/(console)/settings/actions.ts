'use server';

import { z } from 'zod';
import { consoleAction } from '@/app/safe-action';
import { createApiKey, deleteApiKey } from '@/lib/access/api-keys';
import { apiKeyInputSchema, workspacePatchSchema } from '@/lib/access/schema';
import { updateWorkspace } from '@/lib/access/workspace';

export const updateWorkspaceAction = consoleAction
  .inputSchema(workspacePatchSchema)
  .action(({ ctx, parsedInput }) => updateWorkspace(ctx.context, parsedInput));

export const createApiKeyAction = consoleAction
  .inputSchema(apiKeyInputSchema)
  .action(({ ctx, parsedInput }) => createApiKey(ctx.context, parsedInput));

export const deleteApiKeyAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => deleteApiKey(ctx.context, id));
