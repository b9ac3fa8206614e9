import { authorise, type Context } from '@/lib/access/context';
import { changeIncident } from '@/lib/incidents/act';
import { getIncident } from '@/lib/incidents/read';
import type { IncidentDetail } from '@/lib/incidents/schema';
import type { IncidentTicket } from '@/lib/platform/db/generated/client';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { exclusively } from '@/lib/platform/exclusive';
import type { Page } from '@/lib/platform/paging';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import { isProviderError, ProviderError } from './kinds/provider-error';
import type { CreatedTicket, TicketDraft } from './kinds/types';
import { callProvider, type OpenConnection } from './open';
import { findAnswerers } from './providers';
import { findSubject, scopeFor } from './question';
import { type IncidentTicketView, LONGEST_TICKET_TITLE, scopeOfLabels, ticketInputSchema } from './schema';

/** Jira takes 32,767 characters. */
const LONGEST_TEXT = 30_000;
const LONGEST_BODY = 10_000;

function toView({
  connectionId,
  connectionName,
  key,
  title,
  url,
  createdBy,
  createdAt,
}: IncidentTicket): IncidentTicketView {
  return { connectionId, connectionName, key, title, url, createdBy, createdAt: createdAt.toISOString() };
}

function describeIncident(incident: IncidentDetail, description?: string): string {
  const { number, title, severity, status, openedAt, body, fields, labels, url } = incident;
  const paragraphs = [
    description,
    `Incident #${number}: ${title}\nSeverity: ${severity}\nStatus: ${status}\nOpened: ${openedAt}`,
    body && shorten(body, LONGEST_BODY),
    fields.map(({ label, value }) => `${label}: ${value}`).join('\n'),
    Object.entries(labels)
      .map(([name, value]) => `${name}=${value}`)
      .join('\n'),
    url,
  ];
  return shorten(paragraphs.filter(Boolean).join('\n\n'), LONGEST_TEXT);
}

async function fileTicket(
  context: Context,
  connection: OpenConnection,
  draft: TicketDraft,
): Promise<CreatedTicket> {
  try {
    const create = connection.kind.createTicket;
    if (!create) throw new ProviderError('It cannot create tickets.');
    return await callProvider(context, connection, (call) => create(call, draft));
  } catch (error) {
    if (!isProviderError(error)) throw error;
    const doubt = error.refused ? '' : ' The ticket may have been created: look there before you try again.';
    throw new AppError('bad-gateway', `${connection.name}: ${error.message}${doubt}`);
  }
}

/** An incident gets one ticket at most in each connection, however many people ask at once. */
export async function createTicket(
  context: Context,
  incidentName: string,
  input: unknown,
): Promise<IncidentTicketView> {
  const workspaceId = authorise(context, 'responder');
  const given = parseInput(ticketInputSchema, input);
  const incident = await getIncident(context, incidentName);
  const [{ connection } = {}, another] = await findAnswerers(context, 'tickets', given.provider);
  if (!connection || another)
    throw invalid({ field: 'provider', message: 'Required, since several connections provide tickets' });

  const { db, actor, clock, settings } = context;
  const pair = { incidentId: incident.id, connectionId: connection.id };
  const title = shorten(oneLine(given.title || incident.title), LONGEST_TICKET_TITLE);
  const row = await exclusively(context, `ticket/${incident.id}/${connection.id}`, async () => {
    const made = await db.incidentTicket.findFirst({ where: pair });
    if (made)
      throw new AppError('conflict', `Incident #${incident.number} already has the ticket ${made.key}.`);
    const { key, url } = await fileTicket(context, connection, {
      title,
      text: describeIncident(incident, given.description),
      incidentId: incident.id,
      incidentUrl: `${settings.publicUrl}/incidents/${incident.id}`,
      ...scopeFor(connection.scopeLabels, scopeOfLabels(incident.labels)),
    });
    const ticket = {
      key: storableText(key),
      title,
      url: url && storableText(url),
      connectionName: connection.name,
    };
    return db.incidentTicket.create({
      data: { ...pair, ...ticket, workspaceId, createdBy: actor.name, createdAt: clock.now() },
    });
  });
  await changeIncident(
    context,
    incident.id,
    'incident.ticket-created',
    (ledger, live) => {
      ledger.note(live, 'ticket', `${actor.name} created ${row.key} in ${connection.name}`, actor.name);
      return true;
    },
    { ticket: row.key },
  );
  return toView(row);
}

export async function listIncidentTickets(
  context: Context,
  incidentName: string,
): Promise<Page<IncidentTicketView>> {
  authorise(context, 'viewer');
  const { id } = await findSubject(context, incidentName);
  const rows = await context.db.incidentTicket.findMany({
    where: { incidentId: id },
    orderBy: { createdAt: 'desc' },
  });
  return { data: rows.map(toView), nextCursor: null };
}
