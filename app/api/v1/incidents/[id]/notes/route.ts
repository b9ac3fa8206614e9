import { apiRoute } from '@/app/api/api-route';
import { incidentViewSchema, noteSchema } from '@/lib/incidents/schema';
import { addIncidentNote } from '@/lib/incidents/steer';

export const POST = apiRoute(
  { summary: 'Add a note to an incident', role: 'responder', body: noteSchema, answer: incidentViewSchema },
  ({ context, params, body }) => addIncidentNote(context, params.id, body),
);
