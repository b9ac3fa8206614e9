'use server';

import { z } from 'zod';
import { consoleAction } from '@/app/safe-action';
import { actOnIncident, actOnIncidents } from '@/lib/incidents/act';
import { bulkActionSchema, INCIDENT_ACTIONS } from '@/lib/incidents/schema';

export const actOnIncidentAction = consoleAction
  .inputSchema(z.object({ id: z.string(), action: z.enum(INCIDENT_ACTIONS) }))
  .action(({ ctx, parsedInput: { id, action } }) => actOnIncident(ctx.context, id, action));

export const actOnIncidentsAction = consoleAction
  .inputSchema(bulkActionSchema)
  .action(({ ctx, parsedInput }) => actOnIncidents(ctx.context, parsedInput));
