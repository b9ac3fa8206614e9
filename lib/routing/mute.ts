import { shorten } from '@/lib/platform/text';
import type { RoutingConfig } from './config';
import { matchesType, passes, type Routable } from './match-filter';
import type { Inhibition, Silence } from './noise-schema';
import { windowPhase } from './window';

/** Why nobody is told. */
export interface Mute {
  reason: string;
  /** The incident that inhibits it, and the one at the head of that chain. */
  parentId?: string;
  rootId?: string;
}

export interface TimedMute {
  mute: Mute;
  /** When to look again. Null where only a change of configuration, or the parent's end, lifts it. */
  until: Date | null;
}

export function earliest(...times: (Date | null | undefined)[]): Date | null {
  return times.reduce<Date | null>((first, time) => (time && (!first || time < first) ? time : first), null);
}

function holds({ filter, startsAt, endsAt }: Silence, event: Routable, at: Date): boolean {
  return startsAt <= at && (!endsAt || at < endsAt) && passes(filter, event, at);
}

/** Pure: a switched-off type or a silence that covers the event at this time. */
export function silenceOn(
  event: Routable,
  { noise, silences }: RoutingConfig,
  at: Date,
): TimedMute | undefined {
  if (noise.disabledTypes.length > 0 && matchesType(noise.disabledTypes, event.type)) {
    return {
      mute: { reason: `Events of the type ${event.type} are switched off in this workspace.` },
      until: null,
    };
  }
  const silence = silences.find((each) => holds(each, event, at));
  if (!silence) return undefined;
  const until = earliest(silence.endsAt, windowPhase(silence.filter.window, at).until);
  return { mute: { reason: `The silence “${silence.name}” covers it.` }, until };
}

/** A running incident, as inhibition sees it. */
export interface Kin extends Routable {
  id: string;
  number: number;
  title: string;
  mute: Mute | null;
}

function inhibits(rule: Inhibition, parent: Kin, child: Kin, at: Date): boolean {
  // Neither a chain that leads back to the child, nor two that fit both sides, may mute each other into silence.
  if (parent.id === child.id || parent.mute?.rootId === child.id) return false;
  if (!rule.sameLabels.every((name) => (parent.labels[name] ?? '') === (child.labels[name] ?? '')))
    return false;
  return (
    passes(rule.parent, parent, at) &&
    !(passes(rule.parent, child, at) && passes(rule.dependants, parent, at))
  );
}

/** Pure: the running incident, if any, whose outage explains this one. */
export function inhibitionOn(
  child: Kin,
  parents: Kin[],
  { inhibitions }: RoutingConfig,
  at: Date,
): TimedMute | undefined {
  for (const rule of inhibitions) {
    const parent =
      passes(rule.dependants, child, at) && parents.find((each) => inhibits(rule, each, child, at));
    if (!parent) continue;
    const reason = `Incident #${parent.number}, “${shorten(parent.title, 100)}”, mutes it under the inhibition “${rule.name}”.`;
    const until = earliest(
      windowPhase(rule.parent.window, at).until,
      windowPhase(rule.dependants.window, at).until,
    );
    return { mute: { reason, parentId: parent.id, rootId: parent.mute?.rootId ?? parent.id }, until };
  }
  return undefined;
}
