'use server';

import { checkedByLib, consoleAction } from '@/app/safe-action';
import type { SingleSignOnInput } from '@/lib/people/single-sign-on/schema';
import { deleteSingleSignOn, updateSingleSignOn } from '@/lib/people/single-sign-on/settings';

export const updateSingleSignOnAction = consoleAction
  .inputSchema(checkedByLib<SingleSignOnInput>())
  .action(({ ctx, parsedInput }) => updateSingleSignOn(ctx.context, parsedInput));

export const deleteSingleSignOnAction = consoleAction.action(({ ctx }) => deleteSingleSignOn(ctx.context));
