import { type Severity, severityRank } from '@/lib/events/severity';
import { onCallAt } from '@/lib/on-call/shifts';
import { later, SECOND } from '@/lib/platform/clock';
import { phaseAt } from '@/lib/platform/weekly-hours';
import {
  CARRIER_KINDS,
  METHOD_LABELS,
  type MethodKind,
  type Person,
  type StoredContactMethod,
} from '@/lib/recipients/types';
import { byId, type RoutableChannel, type RoutingConfig } from './config';
import type { Target } from './policy-schema';
import { type Destination, type Route, SWITCHED_OFF } from './route';

/** The channel that carries a contact method's messages, if one is switched on. */
export function carrierFor<Channel extends Pick<RoutableChannel, 'id' | 'kind' | 'enabled'>>(
  { kind, channelId }: Pick<StoredContactMethod, 'kind' | 'channelId'>,
  channels: Channel[],
): Channel | undefined {
  const kinds: readonly string[] = CARRIER_KINDS[kind];
  return channels.find(
    (channel) => channel.enabled && kinds.includes(channel.kind) && (!channelId || channel.id === channelId),
  );
}

/** When the person's quiet hours end, if they keep a message of this severity back at that time. */
export function quietUntil({ quietHours, timeZone }: Person, severity: Severity, at: Date): Date | null {
  if (!quietHours || (severity === 'critical' && quietHours.criticalBreaksThrough)) return null;
  const { inside, until } = phaseAt(quietHours, timeZone, at);
  return inside ? until : null;
}

interface Moment {
  config: RoutingConfig;
  severity: Severity;
  at: Date;
}

function destinationFor(
  person: Person,
  method: StoredContactMethod,
  delayMs: number,
  { config, severity, at }: Moment,
): Destination | undefined {
  const channel = carrierFor(method, config.channels);
  if (!channel) return undefined;
  const contact = {
    recipientId: person.id,
    recipientName: person.name,
    address: method.address,
    sealedAddress: method.sealedAddress,
  };
  // Rules that begin in quiet hours keep their spacing, so the call does not come with the first chat message.
  const begin = quietUntil(person, severity, at);
  const time = later(begin ?? at, delayMs);
  const end = quietUntil(person, severity, time);
  if (begin ?? end) return { channel, contact, notBefore: end ?? time, holdReason: 'quiet-hours' };
  return { channel, contact, notBefore: delayMs > 0 ? time : null };
}

/** One message for each contact method, at the earliest delay that a rule gives it. */
export function pagePerson(person: Person, moment: Moment): Route {
  const result: Route = { destinations: [], skipped: [] };
  const skip = (reason: string): number =>
    result.skipped.push({ channelId: null, name: person.name, reason });
  const rules = person.rules.filter(
    ({ minSeverity }) => severityRank(moment.severity) >= severityRank(minSeverity),
  );
  if (person.contactMethods.length === 0) skip('They have no contact method.');
  else if (person.rules.length > 0 && rules.length === 0)
    skip(`None of their rules covers ${moment.severity} incidents.`);

  for (const method of person.contactMethods) {
    const delays =
      person.rules.length > 0
        ? rules.filter((rule) => rule.method === method.kind).map((rule) => rule.delaySeconds)
        : [0];
    if (delays.length === 0) continue;
    const destination = destinationFor(person, method, Math.min(...delays) * SECOND, moment);
    if (destination) result.destinations.push(destination);
    else skip(`No channel that is switched on can carry their contact method ${METHOD_LABELS[method.kind]}.`);
  }
  return result;
}

const GENTLEST_FIRST: MethodKind[] = ['slack', 'telegram', 'ntfy', 'email', 'sms'];

/** For news that needs no answer: one message, by the gentlest means that the person has. Never a call. */
export function informPerson(person: Person, moment: Moment): Route {
  const methods = GENTLEST_FIRST.flatMap((kind) =>
    person.contactMethods.filter((method) => method.kind === kind),
  );
  const [destination] = methods.flatMap((method) => destinationFor(person, method, 0, moment) ?? []);
  if (destination) return { destinations: [destination], skipped: [] };
  return {
    destinations: [],
    skipped: [
      { channelId: null, name: person.name, reason: 'They have no usable contact method but a call.' },
    ],
  };
}

function peopleOf(
  { type, id }: Target,
  { config, at }: Moment,
): { name: string; ids: string[]; ifEmpty: string } | undefined {
  if (type === 'recipient') return byId(config.people, id) && { name: '', ids: [id], ifEmpty: '' };
  const team = type === 'team' ? byId(config.teams, id) : undefined;
  if (team) return { name: `Team “${team.name}”`, ids: team.recipientIds, ifEmpty: 'It has no members.' };
  const schedule = type === 'schedule' ? byId(config.schedules, id) : undefined;
  return (
    schedule && {
      name: `Schedule “${schedule.name}”`,
      ids: onCallAt(schedule, at),
      ifEmpty: 'Nobody is on call.',
    }
  );
}

/** Pure: who a step's targets stand for at this moment. Someone named twice is paged once. */
export function resolveTargets(targets: Target[], moment: Moment): Route {
  const { channels, people } = moment.config;
  const result: Route = { destinations: [], skipped: [] };
  const personIds = new Set<string>();
  for (const target of targets) {
    const channel = target.type === 'channel' ? byId(channels, target.id) : undefined;
    const group = peopleOf(target, moment);
    if (channel?.enabled) result.destinations.push({ channel });
    else if (channel)
      result.skipped.push({ channelId: channel.id, name: channel.name, reason: SWITCHED_OFF });
    else if (!group)
      result.skipped.push({ channelId: null, name: `A ${target.type}`, reason: 'It was deleted.' });
    else if (group.ids.length === 0)
      result.skipped.push({ channelId: null, name: group.name, reason: group.ifEmpty });
    for (const id of group?.ids ?? []) personIds.add(id);
  }
  for (const person of [...personIds].flatMap((id) => byId(people, id) ?? [])) {
    const { destinations, skipped } = pagePerson(person, moment);
    result.destinations.push(...destinations);
    result.skipped.push(...skipped);
  }
  return result;
}
