'use server';

import { z } from 'zod';
import { consoleAction } from '@/app/safe-action';
import { createInvitation, revokeInvitation } from '@/lib/people/invitations';
import { removePerson, updatePerson } from '@/lib/people/people';
import { createResetLink } from '@/lib/people/reset-links';
import { invitationInputSchema, personPatchSchema } from '@/lib/people/schema';

export const updatePersonAction = consoleAction
  .inputSchema(personPatchSchema.extend({ id: z.string() }))
  .action(({ ctx, parsedInput: { id, ...patch } }) => updatePerson(ctx.context, id, patch));

export const removePersonAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => removePerson(ctx.context, id));

export const createResetLinkAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => createResetLink(ctx.context, id));

export const createInvitationAction = consoleAction
  .inputSchema(invitationInputSchema)
  .action(({ ctx, parsedInput }) => createInvitation(ctx.context, parsedInput));

export const revokeInvitationAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => revokeInvitation(ctx.context, id));
