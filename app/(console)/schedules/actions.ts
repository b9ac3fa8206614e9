'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { createFeed, deleteFeed } from '@/lib/on-call/feed-link';
import { addOverride, removeOverride } from '@/lib/on-call/overrides';
import { schedules } from '@/lib/on-call/schedules';
import type { OverrideInput, ScheduleSettings } from '@/lib/on-call/schema';

export const saveScheduleAction = consoleAction
  .inputSchema(z.object({ id: z.string().optional(), settings: checkedByLib<ScheduleSettings>() }))
  .action(({ ctx: { context }, parsedInput: { id, settings } }) =>
    id ? schedules.update(context, id, settings) : schedules.create(context, settings),
  );

export const deleteScheduleAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => schedules.delete(ctx.context, id));

export const addOverrideAction = consoleAction
  .inputSchema(z.object({ scheduleId: z.string(), override: checkedByLib<OverrideInput>() }))
  .action(({ ctx, parsedInput: { scheduleId, override } }) => addOverride(ctx.context, scheduleId, override));

export const removeOverrideAction = consoleAction
  .inputSchema(z.object({ scheduleId: z.string(), id: z.string() }))
  .action(({ ctx, parsedInput: { scheduleId, id } }) => removeOverride(ctx.context, scheduleId, id));

export const createFeedAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => createFeed(ctx.context, id));

export const deleteFeedAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => deleteFeed(ctx.context, id));
