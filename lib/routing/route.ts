import type { Skip } from '@/lib/events/schema';
import type { Addressing } from './addressing';
import { byId, type RoutableChannel, type RoutingConfig } from './config';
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
export function route(
  event: Routable,
  { channels }: Pick<RoutingConfig, 'channels'>,
  at: Date,
  addressing?: Addressing,
): Route {
  const result: Route = { destinations: [], skipped: [] };
  for (const channel of channels) {
    const isAddressed = channel.enabled && addressing?.channelIds.includes(channel.id);
    const verdict = isAddressed ? { notBefore: null } : admitTo(channel, event, at);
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

function passedOver({ name }: Policy, reason: string): Skip {
  return { channelId: null, name: `Policy “${name}”`, reason };
}

/** The policy that is addressed, or else the first that matches, and why each other one does not take the incident. */
export function choosePolicy(
  event: Routable,
  { policies }: RoutingConfig,
  at: Date,
  addressing?: Addressing,
): PolicyChoice {
  const addressed = byId(policies, addressing?.policy?.id);
  if (addressed) {
    const reason = `The monitor “${addressing?.policy?.chosenBy}” names “${addressed.name}”.`;
    const others = policies.filter((policy) => policy !== addressed);
    return { policy: addressed, skipped: others.map((policy) => passedOver(policy, reason)) };
  }
  const choice: PolicyChoice = { skipped: [] };
  for (const policy of policies) {
    const verdict = admit(policy.filter, event, at);
    const reason =
      'reason' in verdict
        ? verdict.reason
        : choice.policy && `“${choice.policy.name}” comes first and took it.`;
    if (reason) choice.skipped.push(passedOver(policy, reason));
    else Object.assign(choice, { policy }, verdict);
  }
  return choice;
}
