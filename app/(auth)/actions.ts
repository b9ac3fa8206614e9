'use server';

import { after } from 'next/server';
import type { z } from 'zod';
import { RefusedSignIn, signIn, signOut } from '@/app/auth';
import { consoleAction, publicAction } from '@/app/safe-action';
import { completeSetup } from '@/lib/access/installation';
import { setupSchema, signInSchema } from '@/lib/access/schema';
import { joinSignedIn, joinWithNewAccount, joinWithPassword } from '@/lib/people/accept-invitation';
import { requestPasswordReset } from '@/lib/people/forgot-password';
import { completeReset } from '@/lib/people/reset-links';
import {
  forgotPasswordSchema,
  joinWithPasswordSchema,
  newAccountSchema,
  resetPasswordSchema,
  tokenSchema,
} from '@/lib/people/schema';
import { currentRuntime } from '@/lib/platform/runtime';
import { currentVisitor, preferWorkspace, startSession } from './cookies';

async function signInWith({ email, password }: z.output<typeof signInSchema>): Promise<void> {
  try {
    await signIn('credentials', { email, password, redirect: false, redirectTo: '/' });
  } catch (error) {
    throw error instanceof RefusedSignIn ? error.reason : error;
  }
}

// Setting or clearing the cookie makes Next draw the page again, and the page then redirects.

export const signInAction = publicAction
  .inputSchema(signInSchema)
  .action(({ parsedInput }) => signInWith(parsedInput));

export const setUpAction = publicAction.inputSchema(setupSchema).action(async ({ parsedInput }) => {
  await completeSetup(currentRuntime(), parsedInput);
  await signInWith(parsedInput);
});

export const signOutAction = publicAction.action(async () => {
  await signOut({ redirect: false, redirectTo: '/' });
});

export const joinWithNewAccountAction = publicAction
  .inputSchema(newAccountSchema)
  .action(async ({ parsedInput }) =>
    startSession(await joinWithNewAccount(currentRuntime(), parsedInput, await currentVisitor())),
  );

export const joinWithPasswordAction = publicAction
  .inputSchema(joinWithPasswordSchema)
  .action(async ({ parsedInput }) =>
    startSession(await joinWithPassword(currentRuntime(), parsedInput, await currentVisitor())),
  );

export const joinSignedInAction = consoleAction
  .inputSchema(tokenSchema)
  .action(async ({ ctx, parsedInput }) => preferWorkspace(await joinSignedIn(ctx.context, parsedInput)));

export const forgotPasswordAction = publicAction
  .inputSchema(forgotPasswordSchema)
  .action(async ({ parsedInput }) =>
    after(await requestPasswordReset(currentRuntime(), parsedInput, await currentVisitor())),
  );

export const resetPasswordAction = publicAction
  .inputSchema(resetPasswordSchema)
  .action(async ({ parsedInput }) =>
    startSession(await completeReset(currentRuntime(), parsedInput, await currentVisitor())),
  );
