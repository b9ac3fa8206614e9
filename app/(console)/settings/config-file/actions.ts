'use server';

import { checkedByLib, consoleAction } from '@/app/safe-action';
import { applyConfig } from '@/lib/config-file/apply';
import type { ApplyInput } from '@/lib/config-file/schema';

export const applyConfigAction = consoleAction
  .inputSchema(checkedByLib<ApplyInput>())
  .action(({ ctx, parsedInput }) => applyConfig(ctx.context, parsedInput));
