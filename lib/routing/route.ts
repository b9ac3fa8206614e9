import type { Skip } from '@/lib/events/schema';
import type { RoutableChannel, RoutingConfig } from './config';
import { admit, type Routable } from './match-filter';
import type { Policy } from './policy-schema';
import type { Admission } from './window';

/** A person's contact method, as a delivery names it. */
export interface Contact {
  recipientId: string;
  recipientName: string;
  address: string;
  sealedAddress?: string | null;
}

/** Where one message goes, and when. */
export interface Destination {
  channel: RoutableChannel;
  contact?: Contact;
  notBefore?: Date | null;
  /** Without one, a later `notBefore` is a personal rule's delay. */
  holdReason?: 'window' | 'quiet-hours';
}

export interface Route {
  destinations: Destination[];
  skipped: Skip[];
}

export const SWITCHED_OFF = 'The channel is switched off.';

function admitTo({ enabled, filter }: RoutableChannel, event: Routable, at: Date): Admission {
  if (!enabled) return { reason: SWITCHED_OFF };
  return filter ? admit(filter, event, at) : { reason: 'The channel takes only what is addressed to it.' };
}

export function heldByWindow(channel: RoutableChannel, notBefore: Date | null): Destination {
  return notBefore ? { channel, notBefore, holdReason: 'window' } : { channel };
}

/** Pure: every channel ends up in `destinations`, or in `skipped` with the reason. */
export function route(event: Routable, { channels }: Pick<RoutingConfig, 'channels'>, at: Date): Route {
  const result: Route = { destinations: [], skipped: [] };
  for (const channel of channels) {
    const verdict = admitTo(channel, event, at);
    if ('reason' in verdict)
      result.skipped.push({ channelId: channel.id, name: channel.name, reason: verdict.reason });
    else result.destinations.push(heldByWindow(channel, verdict.notBefore));
  }
  return result;
}

export interface PolicyChoice {
  policy?: Policy;
  notBefore?: Date | null;
  skipped: Skip[];
}

/** The first policy that matches, and why each other one does not take the incident. */
export function choosePolicy(event: Routable, { policies }: RoutingConfig, at: Date): PolicyChoice {
  const choice: PolicyChoice = { skipped: [] };
  for (const policy of policies) {
    const verdict = admit(policy.filter, event, at);
    const reason =
      'reason' in verdict
        ? verdict.reason
        : choice.policy && `“${choice.policy.name}” comes first and took it.`;
    if (reason) choice.skipped.push({ channelId: null, name: `Policy “${policy.name}”`, reason });
    else Object.assign(choice, { policy }, verdict);
  }
  return choice;
}
