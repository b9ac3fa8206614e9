import { normaliseEvent } from '@/lib/events/normalise';
import { AppError } from '@/lib/platform/errors';
import { oneLine, shorten, storableText } from '@/lib/platform/text';
import { meaning, text } from '../../kinds/lenient';
import { recordRequest } from '../../request-log';
import { SWITCHED_OFF, takeEvents } from '../../take-events';
import { parseBody, type Visit } from '../admit';
import { addNote, reword, unacknowledge } from './changes';
import { findAlert, type FoundAlert, type Identifier, NO_SUCH_ALERT } from './find-alert';
import { readNewAlert, required } from './read';
import { rememberOutcome } from './requests';

interface Action {
  /** How the request's status names it, and what that says once it is done. */
  name: string;
  done: string;
  requires?: 'message' | 'note';
  /** Either it is an event, or it changes the incident itself. */
  status?: 'acknowledged' | 'resolved';
  change?: (visit: Visit, alert: FoundAlert, body: unknown) => Promise<void>;
}

function authorOf({ source }: Visit, body: unknown): string {
  const user = text(body, 'user');
  return user ? `${shorten(oneLine(storableText(user)), 100)} (${source.name})` : source.name;
}

/** By the last part of the address. */
const ACTIONS: Record<string, Action> = {
  acknowledge: { name: 'Acknowledge', done: 'Acknowledged', status: 'acknowledged' },
  close: { name: 'Close', done: 'Closed alert', status: 'resolved' },
  unacknowledge: {
    name: 'UnAcknowledge',
    done: 'Unacknowledged',
    change: (visit, alert, body) => unacknowledge(visit, alert, authorOf(visit, body)),
  },
  notes: { name: 'AddNote', done: 'Added note', requires: 'note' },
  message: {
    name: 'UpdateMessage',
    done: 'Updated message',
    requires: 'message',
    change: (visit, alert, body) =>
      reword(visit, alert, { title: normaliseEvent({ title: text(body, 'message') }).title }),
  },
  description: {
    name: 'UpdateDescription',
    done: 'Updated description',
    change: (visit, alert, body) =>
      reword(visit, alert, { body: normaliseEvent({ body: text(body, 'description') }).body }),
  },
};

/** Answers with the request's id. */
export async function createAlert(visit: Visit): Promise<string> {
  const { runtime, source, request, format } = visit;
  const event = readNewAlert(parseBody(request));
  const { events, reason } = await takeEvents(runtime, source, request, { format, events: [event] });
  const [receipt] = events;
  const isNew = receipt?.outcome === 'opened' || receipt?.outcome === 'grouped';
  return rememberOutcome(visit, {
    action: 'Create',
    success: receipt !== undefined,
    status: reason ?? (isNew ? 'Created alert' : 'Deduplicated alert'),
    alias: receipt?.dedupKey ?? event.dedupKey,
    incidentId: receipt?.incidentId ?? null,
  });
}

async function perform(visit: Visit, action: Action, alert: FoundAlert, body: unknown): Promise<void> {
  const { runtime, source, request, format } = visit;
  const note = text(body, 'note');
  if (note) await addNote(visit, alert, note, authorOf(visit, body));
  if (action.status) {
    const events = [normaliseEvent({ status: action.status, dedupKey: alert.dedupKey })];
    await takeEvents(runtime, { ...source, name: authorOf(visit, body) }, request, { format, events });
    return;
  }
  await action.change?.(visit, alert, body);
  const reason = `${action.done}: incident #${alert.incident.number}.`;
  await recordRequest(runtime, source, request, { outcome: 'accepted', format, reason });
}

/** Opsgenie takes the request whether or not the alert exists, and says which in the request's status. */
export async function actOnAlert(visit: Visit, identifier: Identifier, verb: string): Promise<string> {
  const { runtime, source, request, format } = visit;
  const action = meaning(ACTIONS, verb);
  if (!action) {
    const known = Object.keys(ACTIONS).join(', ');
    throw new AppError('not-found', `Of what can be done to an alert, Tocsin serves only ${known}.`);
  }
  const body = request.text.trim() ? parseBody(request) : {};
  if (action.requires) required(body, action.requires);
  const alert = await findAlert(visit, identifier);
  // By its id a closed alert is found too, and its alias may by now belong to another.
  const isTooLate = alert?.resolvedAt && action.requires !== 'note';
  const obstacle = !source.enabled
    ? SWITCHED_OFF
    : !alert
      ? NO_SUCH_ALERT
      : isTooLate
        ? 'Alert is already closed'
        : undefined;
  if (alert && !obstacle) await perform(visit, action, alert, body);
  else
    await recordRequest(runtime, source, request, {
      outcome: 'ignored',
      format,
      reason: `${action.name}: ${obstacle}`,
    });
  return rememberOutcome(visit, {
    action: action.name,
    success: !obstacle,
    status: obstacle ?? action.done,
    alias: alert?.dedupKey ?? null,
    incidentId: alert?.incidentId ?? null,
  });
}
