'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { idSchema } from '@/lib/platform/schema-parts';
import { previewRequest, replayRequest, replayUnreadable } from '@/lib/sources/replay';
import type { trialSchema } from '@/lib/sources/request-schema';
import { discardRequest, discardUnreadable } from '@/lib/sources/requests';
import type { SourceSettings } from '@/lib/sources/schema';
import { revokePreviousToken, rotateToken, sources } from '@/lib/sources/sources';

const sourceRef = z.object({ id: idSchema });
const requestRef = sourceRef.extend({ requestId: idSchema });

export const createSourceAction = consoleAction
  .inputSchema(checkedByLib<Partial<SourceSettings>>())
  .action(({ ctx: { context }, parsedInput }) => sources.create(context, parsedInput));

export const updateSourceAction = consoleAction
  .inputSchema(sourceRef.extend({ patch: checkedByLib<Partial<SourceSettings>>() }))
  .action(({ ctx: { context }, parsedInput: { id, patch } }) => sources.update(context, id, patch));

export const deleteSourceAction = consoleAction
  .inputSchema(sourceRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => sources.delete(context, id));

export const rotateTokenAction = consoleAction
  .inputSchema(sourceRef.extend({ graceSeconds: z.number() }))
  .action(({ ctx: { context }, parsedInput: { id, ...rotation } }) => rotateToken(context, id, rotation));

export const revokePreviousTokenAction = consoleAction
  .inputSchema(sourceRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => revokePreviousToken(context, id));

export const replayRequestAction = consoleAction
  .inputSchema(requestRef)
  .action(async ({ ctx: { context }, parsedInput: { id, requestId } }) => {
    const { outcome, reason } = await replayRequest(context, id, requestId);
    return { outcome, reason };
  });

export const discardRequestAction = consoleAction
  .inputSchema(requestRef)
  .action(({ ctx: { context }, parsedInput: { id, requestId } }) => discardRequest(context, id, requestId));

export const replayUnreadableAction = consoleAction
  .inputSchema(sourceRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => replayUnreadable(context, id));

export const discardUnreadableAction = consoleAction
  .inputSchema(sourceRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => discardUnreadable(context, id));

export const previewRequestAction = consoleAction
  .inputSchema(requestRef.extend({ trial: checkedByLib<z.input<typeof trialSchema>>() }))
  .action(({ ctx: { context }, parsedInput: { id, requestId, trial } }) =>
    previewRequest(context, id, requestId, trial),
  );
