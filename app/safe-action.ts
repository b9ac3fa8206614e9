import { createSafeActionClient } from 'next-safe-action';
import { z } from 'zod';
import { AppError, type ErrorCode, type FieldError, isAppError } from '@/lib/platform/errors';
import { limitPerson } from '@/lib/platform/limits/request-limits';
import { currentRuntime } from '@/lib/platform/runtime';
import { sessionContext } from './session';

export interface ActionError {
  code?: ErrorCode;
  message: string;
  fieldErrors: FieldError[];
}

function toActionError(error: Error): ActionError {
  if (isAppError(error)) return { code: error.code, message: error.message, fieldErrors: error.fieldErrors };
  currentRuntime().log.error({ err: error }, 'A console action failed');
  return { message: 'Something went wrong on the server. Its log has the details.', fieldErrors: [] };
}

/** For the few actions that come before signing in. */
export const publicAction = createSafeActionClient({ handleServerError: toActionError });

/** `consoleAction.inputSchema(schema).action(({ ctx: { context }, parsedInput }) => operation(context, parsedInput))` */
export const consoleAction = publicAction.use(async ({ next }) => {
  const context = await sessionContext();
  if (!context)
    throw new AppError(
      'unauthenticated',
      'You have been signed out, or no longer have this workspace. Reload the page.',
    );
  await limitPerson(context, String(context.actor.id));
  return next({ ctx: { context } });
});

/** Types an input and hands it on untouched, for an operation in `lib` that validates it itself. */
export function checkedByLib<Input>(): z.ZodType<unknown, Input> {
  return z.custom<Input>();
}
