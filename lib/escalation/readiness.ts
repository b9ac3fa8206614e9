import { authorise, type Context } from '@/lib/access/context';
import { findKind } from '@/lib/channels/kinds/registry';
import { gapsBetween } from '@/lib/on-call/shifts';
import { DAY, later, MINUTE } from '@/lib/platform/clock';
import { describeTime } from '@/lib/platform/weekly-hours';
import type { Person } from '@/lib/recipients/types';
import type { RoutingConfig } from '@/lib/routing/config';
import { loadRoutingConfig } from '@/lib/routing/load-config';
import { pagePerson, resolveTargets } from '@/lib/routing/paging';
import { choosePolicy, type Destination, route } from '@/lib/routing/route';
import type { Readiness, ReadinessIssue } from './schema';

const SAMPLE_EVERY_MS = 15 * MINUTE;
const PLAIN_CRITICAL = { type: 'alert', severity: 'critical', labels: {} } as const;

const FIND_FAILING_ADDRESSES = `
  SELECT r.id AS "recipientId", method->>'address' AS address, newest.diagnosis->>'cause' AS cause
  FROM recipients r, jsonb_array_elements(r.contact_methods) method, LATERAL (
    SELECT status, diagnosis FROM deliveries
    WHERE recipient_id = r.id AND address = method->>'address' AND status IN ('delivered', 'failed') ORDER BY id DESC LIMIT 1
  ) newest
  WHERE r.workspace_id = $1 AND newest.status = 'failed'`;

interface Survey {
  config: RoutingConfig;
  now: Date;
  until: Date;
  /** Why a message to this destination would not arrive now, if it would not. */
  faultOf(destination: Destination): string | undefined;
}

function scheduleGaps({ config, now, until }: Survey): ReadinessIssue[] {
  return config.schedules.flatMap((schedule) => {
    const [gap, ...others] = gapsBetween(schedule, now, until);
    if (!gap) return [];
    const from = gap.start <= now ? 'now' : `from ${describeTime(gap.start, schedule.timeZone)}`;
    const to = gap.end < until ? ` until ${describeTime(gap.end, schedule.timeZone)}` : '';
    return {
      kind: 'schedule-gap',
      summary: `Nobody is on call for “${schedule.name}” ${from}${to}${others.length > 0 ? ', and again later' : ''}.`,
      fix: 'Add an override or a layer, or make sure that a later step covers it.',
      path: `/schedules/${schedule.id}`,
    };
  });
}

function unreachable(person: Person, survey: Survey): ReadinessIssue[] {
  const { destinations, skipped } = pagePerson(person, {
    config: survey.config,
    severity: 'critical',
    at: survey.now,
  });
  const faults = destinations.map((destination) => survey.faultOf(destination));
  if (faults.includes(undefined)) return [];
  const reasons = new Set([...skipped.map(({ reason }) => reason), ...faults]);
  const summary = `${person.name} has no working contact method. ${[...reasons].join(' ')}`;
  return [
    {
      kind: 'unreachable-recipient',
      summary,
      fix: 'Add or mend a contact method, then send a test.',
      path: `/recipients/${person.id}`,
    },
  ];
}

function unusableChannels(survey: Survey): ReadinessIssue[] {
  return survey.config.channels.flatMap((channel) => {
    const users = survey.config.policies.filter(({ steps }) =>
      steps.some(({ targets }) => targets.some(({ id }) => id === channel.id)),
    );
    if (users.length === 0 || (channel.enabled && !survey.faultOf({ channel }))) return [];
    const names = users.map(({ name }) => `“${name}”`).join(', ');
    return {
      kind: 'unusable-channel',
      summary: `The channel “${channel.name}” is ${channel.enabled ? 'paused' : 'switched off'}, and is a step of ${names}.`,
      fix: 'Mend or switch on the channel, or take it out of the policy.',
      path: `/channels/${channel.id}`,
    };
  });
}

function reachesSomeone(survey: Survey, at: Date): boolean {
  const { config } = survey;
  const { policy, notBefore } = choosePolicy(PLAIN_CRITICAL, config, at);
  const targets = notBefore ? [] : (policy?.steps.flatMap((step) => step.targets) ?? []);
  const routes = [
    route(PLAIN_CRITICAL, config, at),
    resolveTargets(targets, { config, severity: 'critical', at }),
  ];
  return routes.some(({ destinations }) => destinations.some((to) => !to.holdReason && !survey.faultOf(to)));
}

function criticalUnrouted(survey: Survey): ReadinessIssue[] {
  const { now, until } = survey;
  const nextSample = (at: Date): Date =>
    new Date((Math.floor(at.getTime() / SAMPLE_EVERY_MS) + 1) * SAMPLE_EVERY_MS);
  let at = now;
  while (at < until && reachesSomeone(survey, at)) at = nextSample(at);
  if (at >= until) return [];
  return [
    {
      kind: 'critical-unrouted',
      summary: `A critical alert with no labels would reach nobody ${at === now ? 'now' : `at ${describeTime(at, 'UTC')}`}.`,
      fix: 'Add a channel or a last policy whose filter lets every critical alert through, at any hour.',
      path: '/escalation',
    },
  ];
}

/** What would fail in the next 24 hours. */
export async function getReadiness(context: Context): Promise<Readiness> {
  const workspaceId = authorise(context, 'viewer');
  const { db, sql } = context;
  const [config, paused, failing, workspace, verified] = await Promise.all([
    loadRoutingConfig(context, sql, workspaceId),
    db.channelState.findMany({ where: { workspaceId, pausedAt: { not: null } } }),
    sql.query<{ recipientId: string; address: string; cause: string }>(FIND_FAILING_ADDRESSES, [workspaceId]),
    db.workspace.findUniqueOrThrow({ where: { id: workspaceId } }),
    db.addressVerification.findMany({ where: { workspaceId, verifiedAt: { not: null } } }),
  ]);
  function faultOf({ channel, contact }: Destination): string | undefined {
    if (paused.some(({ channelId }) => channelId === channel.id))
      return `The channel “${channel.name}” is paused.`;
    if (!contact) return undefined;
    const needsVerifying = workspace.requireVerifiedAddresses && findKind(channel.kind)?.addresses;
    if (needsVerifying && !verified.some(({ address }) => address === contact.address))
      return `${contact.address} is not verified.`;
    const failure = failing.find(
      ({ recipientId, address }) => recipientId === contact.recipientId && address === contact.address,
    );
    return failure && `The last message to ${contact.address} failed: ${failure.cause}`;
  }
  const now = context.clock.now();
  const survey = { config, now, until: later(now, DAY), faultOf };
  const people = config.people.flatMap((person) => unreachable(person, survey));
  return {
    until: survey.until.toISOString(),
    issues: [...criticalUnrouted(survey), ...unusableChannels(survey), ...scheduleGaps(survey), ...people],
  };
}
