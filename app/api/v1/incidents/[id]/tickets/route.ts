import { apiRoute } from '@/app/api/api-route';
import { incidentTicketSchema, ticketInputSchema } from '@/lib/connections/schema';
import { createTicket, listIncidentTickets } from '@/lib/connections/tickets';
import { pageSchema } from '@/lib/platform/paging';

export const GET = apiRoute(
  {
    summary: 'List the tickets made from an incident',
    role: 'viewer',
    answer: pageSchema(incidentTicketSchema),
  },
  ({ context, params }) => listIncidentTickets(context, params.id),
);

export const POST = apiRoute(
  {
    summary: 'Create a ticket from an incident',
    description:
      'Answers 409 if it already has one in that connection, 501 if none provides tickets, and 502 if that one fails.',
    role: 'responder',
    body: ticketInputSchema,
    status: 201,
    answer: incidentTicketSchema,
  },
  ({ context, params, body }) => createTicket(context, params.id, body),
);
