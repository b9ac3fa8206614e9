'use server';

import { z } from 'zod';
import { consoleAction } from '@/app/safe-action';
import { actOnIncident, actOnIncidents } from '@/lib/incidents/act';
import { bulkActionSchema, INCIDENT_ACTIONS } from '@/lib/incidents/schema';
import { addIncidentNote, escalateIncident, reassignIncident, snoozeIncident } from '@/lib/incidents/steer';

export const actOnIncidentAction = consoleAction
  .inputSchema(z.object({ id: z.string(), action: z.enum(INCIDENT_ACTIONS) }))
  .action(({ ctx, parsedInput: { id, action } }) => actOnIncident(ctx.context, id, action));

export const actOnIncidentsAction = consoleAction
  .inputSchema(bulkActionSchema)
  .action(({ ctx, parsedInput }) => actOnIncidents(ctx.context, parsedInput));

export const snoozeIncidentAction = consoleAction
  .inputSchema(z.object({ id: z.string(), seconds: z.number() }))
  .action(({ ctx, parsedInput: { id, seconds } }) => snoozeIncident(ctx.context, id, { seconds }));

export const escalateIncidentAction = consoleAction
  .inputSchema(z.string())
  .action(({ ctx, parsedInput: id }) => escalateIncident(ctx.context, id));

export const reassignIncidentAction = consoleAction
  .inputSchema(z.object({ id: z.string(), to: z.object({ type: z.string(), id: z.string() }) }))
  .action(({ ctx, parsedInput: { id, to } }) => reassignIncident(ctx.context, id, to));

export const addIncidentNoteAction = consoleAction
  .inputSchema(z.object({ id: z.string(), text: z.string() }))
  .action(({ ctx, parsedInput: { id, text } }) => addIncidentNote(ctx.context, id, { text }));
