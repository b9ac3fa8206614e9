'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { testContactMethod } from '@/lib/escalation/test-contact';
import { idSchema } from '@/lib/platform/schema-parts';
import { importRecipients } from '@/lib/recipients/import/import-recipients';
import { recipients } from '@/lib/recipients/recipients';
import type { recipientSchema, TeamSettings } from '@/lib/recipients/schema';
import { teams } from '@/lib/recipients/teams';

export const saveRecipientAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<z.input<typeof recipientSchema>>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? recipients.update(context, id, values) : recipients.create(context, values),
  );

export const deleteRecipientAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => recipients.delete(context, parsedInput));

export const testContactMethodAction = consoleAction
  .inputSchema(z.object({ id: idSchema, methodId: idSchema }))
  .action(({ ctx: { context }, parsedInput: { id, methodId } }) => testContactMethod(context, id, methodId));

export const importRecipientsAction = consoleAction
  .inputSchema(z.object({ bytes: z.instanceof(Uint8Array), dryRun: z.boolean() }))
  .action(({ ctx: { context }, parsedInput: { bytes, dryRun } }) =>
    importRecipients(context, { read: () => bytes }, { dryRun: String(dryRun) }),
  );

export const saveTeamAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<TeamSettings>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? teams.update(context, id, values) : teams.create(context, values),
  );

export const deleteTeamAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => teams.delete(context, parsedInput));
