import { EVERYTHING, type Ledger, type Message, PAGERS, type Step } from './types';

const TYPE_AFTER: Record<Step, string> = {
  notice: 'notice',
  fire: 'incident.opened',
  rise: 'incident.updated',
  acknowledge: 'incident.acknowledged',
  resolve: 'incident.resolved',
};

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

function describe({ type, title, channel }: Pick<Message, 'type' | 'title' | 'channel'>) {
  return `${type} of ${title} at ${channel}`;
}

function* lost({ accepted, events, arrivals, deliveries }: Ledger) {
  const stored = new Set(events.map(({ id }) => id));
  const failed = deliveries.filter(({ status, cause }) => status === 'failed' && cause);
  const accountedFor = new Set([...arrivals.filter(({ taken }) => taken), ...failed].map(describe));
  for (const { title, step, eventId } of accepted) {
    const message = describe({ type: TYPE_AFTER[step], title, channel: EVERYTHING });
    if (!stored.has(eventId)) yield `The ${step} of ${title} is not stored`;
    else if (!accountedFor.has(message)) yield `${message} neither arrived nor failed`;
  }
}

function* storedTwice({ accepted, events }: Ledger) {
  const known = new Set(accepted.map(({ eventId }) => eventId));
  for (const { id, title } of events) if (!known.has(id)) yield `${title} has the extra event ${id}`;
}

/** The log says of each message what became of it, and says so truly. */
function* misreported({ arrivals, deliveries }: Ledger) {
  const taken = new Set(arrivals.filter((arrival) => arrival.taken).map(({ id }) => id));
  for (const delivery of deliveries) {
    const { id, status, cause, isPage } = delivery;
    const isExplained = cause && (status === 'failed' || (status === 'suppressed' && isPage));
    if (status === 'delivered' ? !taken.has(id) : !isExplained)
      yield `${describe(delivery)} is wrongly ${status}`;
  }
  const logged = new Set(deliveries.map(({ id }) => id));
  for (const arrival of arrivals) if (!logged.has(arrival.id)) yield `${describe(arrival)} is not in the log`;
}

/** In a story, a channel hears each type of news once at each severity. */
function* repeatedUnderNewId({ accepted, arrivals }: Ledger) {
  const stories = new Set(accepted.map(({ title }) => title));
  const told = arrivals.filter(({ title }) => stories.has(title));
  for (const [message, copies] of groupBy(told, (each) => `${each.severity} ${describe(each)}`)) {
    const ids = new Set(copies.flatMap(({ id, headerId }) => [id, headerId]));
    if (ids.size > 1) yield `${message} came under ${ids.size} ids`;
  }
}

/** Arrivals that came after a later message about their incident, on the same channel. */
export function overtaken({ arrivals, deliveries }: Ledger) {
  const planned = new Map(deliveries.map(({ id, incidentId }, place) => [id, { incidentId, place }]));
  const [furthest, seen] = [new Map<string, number>(), new Set<string>()];
  return arrivals.flatMap((arrival) => {
    const { incidentId, place = 0 } = planned.get(arrival.id) ?? {};
    if (!incidentId) return [];
    const [thread, isRepeat] = [`${arrival.channel} ${incidentId}`, seen.has(arrival.id)];
    seen.add(arrival.id);
    if (place < (furthest.get(thread) ?? 0)) return [{ ...arrival, isRepeat }];
    furthest.set(thread, place);
    return [];
  });
}

function* outOfOrder(ledger: Ledger) {
  for (const arrival of overtaken(ledger))
    if (!arrival.isRepeat) yield `${describe(arrival)} came after a later message`;
}

/** Each run of the policy: from an opening or a rise in severity, to the next rise. */
function policyRuns({ timeline }: Ledger) {
  return [...groupBy(timeline, ({ title }) => title)].flatMap(([title, entries]) => {
    const runs: { title: string; steps: number[]; afterAnswer: number[]; ended: boolean }[] = [];
    for (const { type, summary } of entries) {
      const run = runs.at(-1);
      if (run && ['severity-raised', 'acknowledged', 'resolved'].includes(type)) run.ended = true;
      if (type === 'opened' || type === 'severity-raised')
        runs.push({ title, steps: [], afterAnswer: [], ended: false });
      if (run && type === 'escalated')
        (run.ended ? run.afterAnswer : run.steps).push(Number(/^Step (\d+)/.exec(summary)?.[1]));
    }
    return runs;
  });
}

function* stepFiredTwice(ledger: Ledger) {
  for (const { title, steps } of policyRuns(ledger))
    if (new Set(steps).size < steps.length) yield `${title} ran steps ${steps.join(', ')}`;
}

function* stepAfterAcknowledgement(ledger: Ledger) {
  for (const { title, afterAnswer } of policyRuns(ledger))
    if (afterAnswer.length > 0) yield `${title} ran step ${afterAnswer.join(', ')} after it was answered`;
}

/** No step is skipped, an incident that nobody answers goes through them all, and each leaves a page. */
function* stepMissed(ledger: Ledger) {
  const paged = new Set(ledger.deliveries.map(({ title, channel }) => `${title} ${channel}`));
  for (const { title, steps, ended } of policyRuns(ledger)) {
    const due = PAGERS.slice(0, ended ? Math.max(1, ...steps) : undefined);
    for (const [index, pager] of due.entries())
      if (!steps.includes(index + 1) || !paged.has(`${title} ${pager}`))
        yield `${title} never paged ${pager}`;
  }
}

const RULES = {
  lost,
  storedTwice,
  misreported,
  repeatedUnderNewId,
  outOfOrder,
  stepFiredTwice,
  stepAfterAcknowledgement,
  stepMissed,
};

export type Rule = keyof typeof RULES;

export function violationsIn(ledger: Ledger) {
  return Object.entries(RULES).flatMap(([rule, check]) =>
    [...check(ledger)].map((detail) => ({ rule: rule as Rule, detail })),
  );
}

export function figuresOf(ledger: Ledger) {
  const { accepted, arrivals, deliveries, timeline } = ledger;
  const withStatus = (wanted: string) => deliveries.filter(({ status }) => status === wanted).length;
  const taken = arrivals.filter((arrival) => arrival.taken);
  const repeatsIn = (list: Message[]) => list.length - new Set(list.map(({ id }) => id)).size;
  return {
    accepted: accepted.length,
    lost: [...lost(ledger)].length,
    steps: timeline.filter(({ type }) => type === 'escalated').length,
    delivered: withStatus('delivered'),
    failed: withStatus('failed'),
    withdrawn: withStatus('suppressed'),
    repeats: repeatsIn(arrivals),
    repeatsAfterA200: repeatsIn(taken),
    repeatsAfterALaterMessage: overtaken(ledger).filter(({ isRepeat }) => isRepeat).length,
  };
}
