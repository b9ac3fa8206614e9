import type { Actor } from '@/lib/access/context';
import { changeIncident } from '@/lib/incidents/act';
import type { IncidentView } from '@/lib/incidents/schema';
import { STATUS_AFTER, transition } from '@/lib/incidents/transitions';
import { isAppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';

export type PageAction = 'acknowledge' | 'resolve';

export interface Answer {
  changed: boolean;
  /** What to tell the person. */
  sentence: string;
}

export const INCIDENT_GONE = 'Tocsin does not have this incident any more.';

/** For an incident that is no longer open. */
export function whyNothingToDo({ number, status, acknowledgedBy, resolvedBy }: IncidentView): string {
  return status === 'acknowledged'
    ? `Incident #${number} was already acknowledged by ${acknowledgedBy}.`
    : `Incident #${number} has already ended: it was resolved by ${resolvedBy}.`;
}

/** Acts for someone outside the console. Their message may be out of date, so being too late is no error. */
export async function answerPage(
  runtime: Runtime,
  actor: Actor,
  incidentId: string,
  action: PageAction,
): Promise<Answer> {
  const done = STATUS_AFTER[action];
  let changed = false;
  try {
    const after = await changeIncident(
      { ...runtime, actor },
      incidentId,
      `incident.${done}`,
      (ledger, incident) => {
        changed = transition(ledger, incident, action, actor.name);
        return changed;
      },
    );
    return {
      changed,
      sentence: changed ? `You have ${done} incident #${after.number}.` : whyNothingToDo(after),
    };
  } catch (error) {
    if (!isAppError(error) || error.code !== 'not-found') throw error;
    return { changed: false, sentence: INCIDENT_GONE };
  }
}
