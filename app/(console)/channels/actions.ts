'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { startConnect } from '@/lib/channels/connect';
import { inspectUrl } from '@/lib/channels/inspect-url';
import { createChannel, deleteChannel, updateChannel } from '@/lib/channels/manage';
import { previewMessage } from '@/lib/channels/preview';
import { resumeChannel } from '@/lib/channels/resume';
import type {
  channelDraftSchema,
  ChannelInput,
  channelPatchSchema,
  previewInputSchema,
  resumeSchema,
  rotateSecretSchema,
} from '@/lib/channels/schema';
import { rotateSigningSecret } from '@/lib/channels/signing';
import { readPastedUrl } from '@/lib/channels/url-settings';
import { testChannel, testDraft } from '@/lib/dispatch/send-test';
import { idSchema } from '@/lib/platform/schema-parts';

const channelRef = z.object({ id: idSchema });

export const createChannelAction = consoleAction
  .inputSchema(checkedByLib<ChannelInput>())
  .action(({ ctx: { context }, parsedInput }) => createChannel(context, parsedInput));

export const updateChannelAction = consoleAction
  .inputSchema(channelRef.extend({ patch: checkedByLib<z.input<typeof channelPatchSchema>>() }))
  .action(({ ctx: { context }, parsedInput: { id, patch } }) => updateChannel(context, id, patch));

export const deleteChannelAction = consoleAction
  .inputSchema(channelRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => deleteChannel(context, id));

export const resumeChannelAction = consoleAction
  .inputSchema(channelRef.extend({ choice: checkedByLib<z.input<typeof resumeSchema>>() }))
  .action(({ ctx: { context }, parsedInput: { id, choice } }) => resumeChannel(context, id, choice));

export const rotateSecretAction = consoleAction
  .inputSchema(channelRef.extend({ rotation: checkedByLib<z.input<typeof rotateSecretSchema>>() }))
  .action(({ ctx: { context }, parsedInput: { id, rotation } }) =>
    rotateSigningSecret(context, id, rotation),
  );

export const startConnectAction = consoleAction
  .inputSchema(channelRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => startConnect(context, id));

export const testChannelAction = consoleAction
  .inputSchema(channelRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => testChannel(context, id));

export const testDraftAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof channelDraftSchema>>())
  .action(({ ctx: { context }, parsedInput }) => testDraft(context, parsedInput));

export const previewAction = consoleAction
  .inputSchema(checkedByLib<z.input<typeof previewInputSchema>>())
  .action(async ({ ctx: { context }, parsedInput }) => previewMessage(context, parsedInput));

export const readPastedUrlAction = consoleAction
  .inputSchema(z.string())
  .action(async ({ ctx: { context }, parsedInput }) => readPastedUrl(context, parsedInput));

export const inspectUrlAction = consoleAction
  .inputSchema(checkedByLib<{ url: string; kind?: string }>())
  .action(async ({ ctx: { context }, parsedInput }) => inspectUrl(context, parsedInput));
