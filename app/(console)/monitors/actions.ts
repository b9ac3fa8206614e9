'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { createMonitor, deleteMonitor, rotateMonitorToken, updateMonitor } from '@/lib/monitors/manage';
import { checkMonitorNow, testMonitor } from '@/lib/monitors/on-demand';
import type { MonitorDraft, MonitorInput } from '@/lib/monitors/schema';
import { idSchema } from '@/lib/platform/schema-parts';

const monitorRef = z.object({ id: idSchema });

export const createMonitorAction = consoleAction
  .inputSchema(checkedByLib<MonitorInput>())
  .action(({ ctx: { context }, parsedInput }) => createMonitor(context, parsedInput));

export const updateMonitorAction = consoleAction
  .inputSchema(monitorRef.extend({ patch: checkedByLib<Partial<MonitorInput>>() }))
  .action(({ ctx: { context }, parsedInput: { id, patch } }) => updateMonitor(context, id, patch));

export const deleteMonitorAction = consoleAction
  .inputSchema(monitorRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => deleteMonitor(context, id));

export const testMonitorAction = consoleAction
  .inputSchema(checkedByLib<MonitorDraft>())
  .action(({ ctx: { context }, parsedInput }) => testMonitor(context, parsedInput));

export const checkMonitorAction = consoleAction
  .inputSchema(monitorRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => checkMonitorNow(context, id));

export const rotateMonitorTokenAction = consoleAction
  .inputSchema(monitorRef)
  .action(({ ctx: { context }, parsedInput: { id } }) => rotateMonitorToken(context, id));
