import { authorise, type Context } from '@/lib/access/context';
import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { AppError, invalid, parseInput } from '@/lib/platform/errors';
import { describeDuration } from '@/lib/platform/text';
import { byId } from '@/lib/routing/config';
import { resolveTargets } from '@/lib/routing/paging';
import type { Target } from '@/lib/routing/policy-schema';
import { alreadyEnded, changeIncident } from './act';
import { announcementAbout, tellChannelsTold } from './audience';
import { describePages, escalate, runPolicy, sendPages, stopPaging } from './escalate';
import { addSkips, type Ledger, type LiveIncident } from './ledger';
import { type IncidentView, noteSchema, reassignSchema, snoozeSchema } from './schema';
import { reopen, transition } from './transitions';

/** How long someone who is handed an incident has before its policy goes on. */
const ASSIGNEE_WAIT_MS = 15 * MINUTE;

function changeRunning(
  context: Context,
  name: string,
  action: string,
  change: (ledger: Ledger, incident: LiveIncident) => void,
): Promise<IncidentView> {
  return changeIncident(context, name, action, (ledger, incident) => {
    if (incident.record.resolvedAt) throw alreadyEnded(incident.record);
    change(ledger, incident);
    return true;
  });
}

/** An incident that is paged for again needs a new acknowledgement, and its cards must say so. */
function reopenFor(ledger: Ledger, incident: LiveIncident, note: string): void {
  if (reopen(incident))
    tellChannelsTold(ledger, incident, announcementAbout(incident, 'incident.updated', { note }));
}

/** Acknowledges for a while: the incident opens again, and pages again, if it still runs by then. */
export function snoozeIncident(context: Context, name: string, input: unknown): Promise<IncidentView> {
  authorise(context, 'responder');
  const waitMs = parseInput(snoozeSchema, input).seconds * SECOND;
  const actorName = context.actor.name;
  return changeRunning(context, name, 'incident.snoozed', (ledger, incident) => {
    transition(ledger, incident, 'acknowledge', actorName);
    incident.record.reopenAt = later(ledger.now, waitMs);
    ledger.note(incident, 'snoozed', `Snoozed for ${describeDuration(waitMs)} by ${actorName}`, actorName);
  });
}

/** Runs the next step at once. After the last step it starts again from the first. */
export function escalateIncident(context: Context, name: string): Promise<IncidentView> {
  const actorName = context.actor.name;
  return changeRunning(context, name, 'incident.escalated', (ledger, incident) => {
    const { escalation, number } = incident.record;
    if (!escalation)
      throw new AppError(
        'conflict',
        `No escalation policy has taken incident #${number}. Reassign it instead.`,
      );
    const note = `Escalated by ${actorName}`;
    ledger.note(incident, 'escalated', note, actorName);
    reopenFor(ledger, incident, note);
    if (escalation.step >= escalation.steps.length && escalation.round >= escalation.repeat)
      escalation.step = 0;
    escalate(ledger, incident, note);
  });
}

function pageAssignee(ledger: Ledger, incident: LiveIncident, target: Target, note: string): void {
  const { record } = incident;
  const pages = resolveTargets([target], {
    config: ledger.config,
    severity: record.severity,
    at: ledger.now,
  });
  if (pages.destinations.length === 0) {
    const reasons = pages.skipped.map((skip) => `${skip.name}: ${skip.reason}`).join(' ');
    throw new AppError('conflict', `That would reach nobody, so the incident stays as it is. ${reasons}`);
  }
  addSkips(
    ledger.note(incident, 'escalated', `The reassignment pages ${describePages(pages, ledger.now)}`),
    pages.skipped,
  );
  sendPages(ledger, incident, pages, 'incident.escalated', note);
  if (!record.escalation) return;
  Object.assign(record.escalation, { step: 0, round: 0, paged: true, retrying: undefined });
  record.escalateAt = later(ledger.now, ASSIGNEE_WAIT_MS);
}

/** Hands the incident to a policy, or to people. If they do not answer, its policy starts again. */
export function reassignIncident(context: Context, name: string, input: unknown): Promise<IncidentView> {
  authorise(context, 'responder');
  const { type, id } = parseInput(reassignSchema, input);
  const actorName = context.actor.name;
  return changeRunning(context, name, 'incident.reassigned', (ledger, incident) => {
    const { people, teams, schedules, policies } = ledger.config;
    const candidates = { recipient: people, team: teams, schedule: schedules, 'escalation-policy': policies }[
      type
    ];
    const assignee = byId<{ id: string; name: string }>(candidates, id);
    if (!assignee)
      throw invalid({ field: 'id', message: `There is no such ${type.replace('-', ' ')} in this workspace` });

    const note = `Reassigned to ${assignee.name} by ${actorName}`;
    incident.record.assignee = assignee.name;
    ledger.note(incident, 'reassigned', note, actorName);
    stopPaging(ledger, incident, 'The reassignment');
    reopenFor(ledger, incident, note);
    const policy = byId(policies, id);
    if (type !== 'escalation-policy') pageAssignee(ledger, incident, { type, id }, note);
    else if (policy) runPolicy(ledger, incident, policy, note);
  });
}

/** Notes may be added after the end too, to say what the cause was. */
export function addIncidentNote(context: Context, name: string, input: unknown): Promise<IncidentView> {
  authorise(context, 'responder');
  const { text } = parseInput(noteSchema, input);
  const addNote = (ledger: Ledger, incident: LiveIncident): boolean => {
    ledger.note(incident, 'note', text, context.actor.name);
    return true;
  };
  return changeIncident(context, name, 'incident.noted', addNote, { note: text });
}
