'use server';

import { CredentialsSignin } from 'next-auth';
import type { z } from 'zod';
import { signIn, signOut } from '@/app/auth';
import { publicAction } from '@/app/safe-action';
import { completeSetup } from '@/lib/access/installation';
import { setupSchema, signInSchema } from '@/lib/access/schema';
import { AppError } from '@/lib/platform/errors';
import { currentRuntime } from '@/lib/platform/runtime';

async function startSession({ email, password }: z.output<typeof signInSchema>): Promise<void> {
  try {
    await signIn('credentials', { email, password, redirect: false, redirectTo: '/' });
  } catch (error) {
    throw error instanceof CredentialsSignin
      ? new AppError('unauthenticated', 'The email address or password is wrong.')
      : error;
  }
}

// Setting or clearing the cookie makes Next draw the page again, and the page then redirects.

export const signInAction = publicAction
  .inputSchema(signInSchema)
  .action(({ parsedInput }) => startSession(parsedInput));

export const setUpAction = publicAction.inputSchema(setupSchema).action(async ({ parsedInput }) => {
  await completeSetup(currentRuntime(), parsedInput);
  await startSession(parsedInput);
});

export const signOutAction = publicAction.action(async () => {
  await signOut({ redirect: false, redirectTo: '/' });
});
