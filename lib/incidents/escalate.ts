import { later, MINUTE, SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import { describeTime } from '@/lib/platform/weekly-hours';
import { addressingOf } from '@/lib/routing/addressing';
import { resolveTargets } from '@/lib/routing/paging';
import type { Policy } from '@/lib/routing/policy-schema';
import { choosePolicy, type Destination, type Route } from '@/lib/routing/route';
import {
  announcementAbout,
  describeDestination,
  hurryHeld,
  listenerAt,
  tell,
  withdrawWaiting,
} from './audience';
import { addSkips, type Ledger, type LiveIncident, routable } from './ledger';
import type { Escalation, TimelineRecord } from './records';

const RETRY_EMPTY_POLICY_MS = 5 * MINUTE;
const list = new Intl.ListFormat('en');

export function copyOf({
  id,
  name,
  steps,
  repeat,
  acknowledgementTimeoutSeconds,
}: Policy): Omit<Escalation, 'step' | 'round' | 'paged'> {
  return { policyId: id, policyName: name, steps, repeat, acknowledgementTimeoutSeconds };
}

export function describePages({ destinations }: Route, now: Date): string {
  const describe = (to: Destination): string => {
    const wait = to.notBefore ? ` in ${describeDuration(to.notBefore.getTime() - now.getTime())}` : '';
    return `${describeDestination(to)}${wait}${to.holdReason ? ', after quiet hours' : ''}`;
  };
  return list.format(destinations.map(describe));
}

export function sendPages(
  ledger: Ledger,
  incident: LiveIncident,
  { destinations }: Route,
  type: string,
  note?: string,
): void {
  const announcement = announcementAbout(incident, type, { note });
  for (const to of destinations) {
    const listener = listenerAt(incident, to);
    const justTold = incident.planned.some(
      ({ channelId, address, dueAt, createdAt }) =>
        channelId === to.channel.id &&
        address === to.contact?.address &&
        createdAt === ledger.now &&
        dueAt === ledger.now,
    );
    // A page that still waits says the same, and a second would only queue behind it.
    if (!justTold && !listener?.waiting) tell(ledger, incident, announcement, to, true);
    else if (listener?.waiting && !to.contact) hurryHeld(ledger, incident, listener);
  }
}

/** Answers whether anyone is being woken, and so whether the step's wait is worth waiting. */
function runStep(ledger: Ledger, incident: LiveIncident, escalation: Escalation, why?: string): boolean {
  const { step, round, steps, policyName } = escalation;
  const pages = resolveTargets(steps[step]?.targets ?? [], {
    config: ledger.config,
    severity: incident.record.severity,
    at: ledger.now,
  });
  escalation.step += 1;
  if (pages.destinations.length === 0 && escalation.retrying) return false;

  const name = `Step ${step + 1} of “${policyName}”${round > 0 ? `, round ${round + 1},` : ''}`;
  const wakesSomeone = pages.destinations.some(({ holdReason }) => !holdReason);
  const summary =
    pages.destinations.length > 0
      ? `${name} pages ${describePages(pages, ledger.now)}`
      : `${name} was empty, so it was skipped`;
  addSkips(ledger.note(incident, wakesSomeone ? 'escalated' : 'step-skipped', summary), pages.skipped);
  if (pages.destinations.length === 0) return false;

  const isFirst = !escalation.paged && !why;
  sendPages(
    ledger,
    incident,
    pages,
    isFirst ? 'incident.opened' : 'incident.escalated',
    isFirst ? undefined : (why ?? 'Nobody has acknowledged it'),
  );
  Object.assign(escalation, { paged: true, retrying: undefined });
  return wakesSomeone;
}

function finish(ledger: Ledger, incident: LiveIncident, escalation: Escalation): void {
  if (escalation.paged) {
    ledger.note(
      incident,
      'escalation-ended',
      `“${escalation.policyName}” has no more steps, and nobody has acknowledged`,
    );
    return;
  }
  if (!escalation.retrying) {
    const every = describeDuration(RETRY_EMPTY_POLICY_MS);
    ledger.note(
      incident,
      'escalation-ended',
      `“${escalation.policyName}” reached nobody, and is tried again every ${every}`,
    );
  }
  Object.assign(escalation, { step: 0, round: 0, retrying: true });
  incident.record.escalateAt = later(ledger.now, RETRY_EMPTY_POLICY_MS);
}

/** Runs the next step that reaches someone. `why` goes on the pages, when it is not the mere lack of an answer. */
export function escalate(ledger: Ledger, incident: LiveIncident, why?: string): void {
  const { record } = incident;
  const { escalation } = record;
  record.escalateAt = null;
  ledger.changedIncidents.add(record);
  if (!escalation) return;
  const { steps } = escalation;
  for (let tried = 0; ; tried += 1) {
    const lapIsOver = escalation.step >= steps.length;
    if (lapIsOver && (escalation.round >= escalation.repeat || !escalation.paged))
      return finish(ledger, incident, escalation);
    if (lapIsOver) Object.assign(escalation, { step: 0, round: escalation.round + 1 });
    const waitMs = (steps[escalation.step]?.waitSeconds ?? 1) * SECOND;
    // When every step has been tried in vain, the remaining rounds are spread out instead of spent at once.
    if (tried >= steps.length || runStep(ledger, incident, escalation, why)) {
      record.escalateAt = later(ledger.now, waitMs);
      return;
    }
  }
}

export function runPolicy(
  ledger: Ledger,
  incident: LiveIncident,
  policy: Escalation | Policy,
  why?: string,
): void {
  incident.record.escalation = {
    ...('policyId' in policy ? policy : copyOf(policy)),
    step: 0,
    round: 0,
    paged: false,
    retrying: undefined,
  };
  escalate(ledger, incident, why);
}

/** Hands the incident to the first policy that matches it now. If none does, it stays with the one that it has. */
export function startEscalation(
  ledger: Ledger,
  incident: LiveIncident,
  entry: TimelineRecord,
  why?: string,
): void {
  const { record } = incident;
  const { config, now } = ledger;
  const addressing = addressingOf(incident.monitorIds, config);
  const { policy, notBefore, skipped } = choosePolicy(routable(incident), config, now, addressing);
  addSkips(entry, skipped);
  if (!policy || !notBefore) {
    const chosen = policy ?? record.escalation;
    if (chosen) runPolicy(ledger, incident, chosen, why);
    return;
  }
  record.escalation = { ...copyOf(policy), step: 0, round: 0, paged: false };
  record.escalateAt = notBefore;
  const opening = describeTime(notBefore, policy.filter.window?.timeZone ?? 'UTC');
  ledger.note(incident, 'held', `“${policy.name}” starts when its time window opens, ${opening}`);
}

/** Ends all that waits, and says on the timeline what that was. `what` is such as "The acknowledgement". */
export function stopPaging(ledger: Ledger, incident: LiveIncident, what: string): void {
  const { record } = incident;
  const withdrawn = withdrawWaiting(ledger, incident, `${what} came before it was sent.`);
  const stopped = withdrawn.length > 0 ? [`the messages waiting for ${list.format(withdrawn)}`] : [];
  const { escalation, escalateAt } = record;
  if (
    escalation &&
    escalateAt &&
    (escalation.step < escalation.steps.length || escalation.round < escalation.repeat)
  ) {
    stopped.push(`step ${(escalation.step % escalation.steps.length) + 1} of “${escalation.policyName}”`);
  }
  record.escalateAt = null;
  if (stopped.length > 0) ledger.note(incident, 'stopped', `${what} stopped ${stopped.join(', and ')}`);
}
