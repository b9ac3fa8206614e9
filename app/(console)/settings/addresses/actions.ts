'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { confirmCode } from '@/lib/verification/confirm';
import type { sendCodeSchema } from '@/lib/verification/schema';
import { sendCode } from '@/lib/verification/send-code';
import { deleteVerification } from '@/lib/verification/verifications';

export const sendCodeAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof sendCodeSchema>>())
  .action(({ ctx, parsedInput }) => sendCode(ctx.context, parsedInput));

export const confirmCodeAction = consoleAction
  .inputSchema(z.object({ id: z.string(), code: z.string() }))
  .action(({ ctx, parsedInput: { id, code } }) => confirmCode(ctx.context, id, { code }));

export const deleteVerificationAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => deleteVerification(ctx.context, id));
