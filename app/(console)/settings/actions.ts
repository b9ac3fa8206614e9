'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import type { apiKeyInputSchema } from '@/lib/access/api-key-schema';
import { createApiKey, deleteApiKey, revokeApiKey } from '@/lib/access/api-keys';
import { updateWorkspace } from '@/lib/access/workspace';
import { workspacePatchSchema } from '@/lib/access/workspace-schema';

export const updateWorkspaceAction = consoleAction
  .inputSchema(workspacePatchSchema)
  .action(({ ctx, parsedInput }) => updateWorkspace(ctx.context, parsedInput));

export const createApiKeyAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof apiKeyInputSchema>>())
  .action(({ ctx, parsedInput }) => createApiKey(ctx.context, parsedInput));

export const revokeApiKeyAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => revokeApiKey(ctx.context, id));

export const deleteApiKeyAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => deleteApiKey(ctx.context, id));
