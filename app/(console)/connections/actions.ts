'use server';

import { z } from 'zod';
import { checkedByLib, consoleAction } from '@/app/safe-action';
import { connections, testConnection } from '@/lib/connections/connections';
import { discoverMetrics, queryCapability } from '@/lib/connections/query';
import { CAPABILITIES, type ConnectionSettings } from '@/lib/connections/schema';
import { createTicket } from '@/lib/connections/tickets';
import { idSchema } from '@/lib/platform/schema-parts';

export const saveConnectionAction = consoleAction
  .inputSchema(z.object({ id: idSchema.optional(), values: checkedByLib<Partial<ConnectionSettings>>() }))
  .action(({ ctx: { context }, parsedInput: { id, values } }) =>
    id ? connections.update(context, id, values) : connections.create(context, values),
  );

export const testConnectionAction = consoleAction
  .inputSchema(checkedByLib<Omit<ConnectionSettings, 'name' | 'enabled'> & { connectionId?: string }>())
  .action(({ ctx: { context }, parsedInput }) => testConnection(context, parsedInput));

export const deleteConnectionAction = consoleAction
  .inputSchema(idSchema)
  .action(({ ctx: { context }, parsedInput }) => connections.delete(context, parsedInput));

export const queryCapabilityAction = consoleAction
  .inputSchema(z.object({ capability: z.enum(CAPABILITIES), query: checkedByLib<object>() }))
  .action(({ ctx: { context }, parsedInput: { capability, query } }) =>
    queryCapability(context, capability, query),
  );

export const discoverMetricsAction = consoleAction
  .inputSchema(checkedByLib<object>())
  .action(({ ctx: { context }, parsedInput }) => discoverMetrics(context, parsedInput));

export const createTicketAction = consoleAction
  .inputSchema(
    z.object({ id: idSchema, values: checkedByLib<Record<'provider' | 'title' | 'description', string>>() }),
  )
  .action(({ ctx: { context }, parsedInput: { id, values } }) => createTicket(context, id, values));
