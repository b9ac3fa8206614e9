import type { EventOutcome, StoredEvent } from '@/lib/events/schema';
import type { Ledger } from '@/lib/incidents/ledger';
import type { FiringAlerts } from './firing-alerts';

/** Set on the events of a sender that repeats each alert for as long as it fires, as Prometheus does. */
export interface Expiring {
  /** The alert resolves then, unless it is sent again first. */
  expiresAt?: Date;
}

/** Such a sender posts every alert every minute, so what changed nothing is not stored as an event. */
export function isResend(outcome: EventOutcome): boolean {
  return outcome === 'deduplicated' || outcome === 'unmatched';
}

/** Applies an expiring event through `apply`, and moves its alert's expiry. */
export function renew(
  ledger: Ledger,
  firing: FiringAlerts,
  event: StoredEvent & Expiring,
  apply: () => EventOutcome,
): void {
  const isStillClear = event.status === 'resolved' && firing.alert(event)?.alert.settleAt;
  event.outcome = isStillClear ? 'deduplicated' : apply();
  const known = firing.alert(event);
  if (known && event.status === 'firing') known.alert.expiresAt = event.expiresAt ?? null;
  if (!isResend(event.outcome)) ledger.events.push(event);
}
