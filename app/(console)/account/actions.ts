'use server';

import { refresh } from 'next/cache';
import { startSession } from '@/app/(auth)/cookies';
import { signOut } from '@/app/auth';
import { consoleAction } from '@/app/safe-action';
import { changePassword, renameAccount, signOutEverywhere } from '@/lib/people/account';
import { changePasswordSchema, renameSchema } from '@/lib/people/schema';

export const renameAccountAction = consoleAction
  .inputSchema(renameSchema)
  .action(async ({ ctx, parsedInput }) => {
    await renameAccount(ctx.context, parsedInput);
    refresh();
  });

export const changePasswordAction = consoleAction
  .inputSchema(changePasswordSchema)
  .action(async ({ ctx, parsedInput }) => startSession(await changePassword(ctx.context, parsedInput)));

export const signOutEverywhereAction = consoleAction.action(async ({ ctx }) => {
  await signOutEverywhere(ctx.context);
  await signOut({ redirect: false, redirectTo: '/' });
});
