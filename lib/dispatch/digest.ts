import type { IncidentSnapshot } from '@/lib/channels/kinds/message';
import type { Pace } from '@/lib/channels/kinds/types';
import type { OpenChannel } from '@/lib/channels/open';
import { REPORT_TYPE, REQUEST_TYPE } from '@/lib/events/enclosures';
import type { NormalEvent } from '@/lib/events/schema';
import { SEVERITIES, type Severity, severityRank } from '@/lib/events/severity';
import { OWN_SOURCE, ownNotice, stampEvent } from '@/lib/events/store';
import { MINUTE } from '@/lib/platform/clock';
import type { Sql } from '@/lib/platform/db/sql';
import type { Runtime } from '@/lib/platform/runtime';
import { oneLine, plural, shorten } from '@/lib/platform/text';
import { EARLIER_UNFINISHED, IS_FOLLOW_UP, UNLEASED } from './lease';
import { announcementOf, planDelivery, savePlan } from './plan';

const LINES_PER_DIGEST = 20;
const MOST_DIGESTS = 10;
const MOST_FOLDED = 20_000;

interface Waiting {
  id: string;
  incidentId: string | null;
  title: string;
  severity: Severity;
  snapshot: IncidentSnapshot | null;
}

/** A notice, or all the waiting messages about one incident, oldest first. */
type Subject = [Waiting, ...Waiting[]];

// A digest lists titles, and a report or an application's own message is nothing without its body.
const FOLDABLE = `d.channel_id = $1 AND d.due_at <= $2 AND d.address IS NULL AND d.type NOT IN ('digest', '${REPORT_TYPE}', '${REQUEST_TYPE}') AND ${UNLEASED}`;

function countOf(condition: string): string {
  return `(SELECT count(*) FROM (SELECT 1 FROM deliveries d WHERE ${FOLDABLE} AND ${condition} LIMIT $3) backlog)::int`;
}

// Workflows' messages are counted and folded apart, so that no number of them can put a page into a digest.
const MEASURE = `SELECT ${countOf(`NOT ${IS_FOLLOW_UP}`)} AS others, ${countOf(IS_FOLLOW_UP)} AS "followUps"`;
const COUNT_DIGESTS = `SELECT count(*)::int AS count FROM deliveries WHERE channel_id = $1 AND due_at IS NOT NULL AND type = 'digest'`;

// A message whose incident has an earlier one that cannot come along stays behind, to keep their order.
const TAKE = `
  SELECT id, incident_id AS "incidentId", title, severity, snapshot FROM deliveries d
  WHERE ${FOLDABLE} AND ${IS_FOLLOW_UP} = $3 AND NOT EXISTS (
    ${EARLIER_UNFINISHED} AND (earlier.due_at IS NULL OR earlier.due_at > $2 OR earlier.lease_until > $2)
  )
  ORDER BY number LIMIT ${MOST_FOLDED} FOR NO KEY UPDATE`;

const FOLD = `
  UPDATE deliveries d SET status = 'held', hold_reason = 'digest', due_at = NULL, digest_id = folded.digest_id
  FROM unnest($1::uuid[], $2::uuid[]) AS folded(id, digest_id) WHERE d.id = folded.id`;

function newest(subject: Subject): Waiting {
  return subject.at(-1) ?? subject[0];
}

function subjectsCriticalFirst(rows: Waiting[]): Subject[] {
  const subjects = new Map<string, Subject>();
  for (const row of rows) {
    const key = row.incidentId ?? row.id;
    subjects.set(key, [...(subjects.get(key) ?? []), row] as Waiting[] as Subject);
  }
  return [...subjects.values()].sort(
    (a, b) => severityRank(newest(b).severity) - severityRank(newest(a).severity),
  );
}

function lineFor({ title, severity, snapshot }: Waiting): string {
  const state = snapshot && snapshot.status !== 'open' ? ` (${snapshot.status})` : '';
  return `[${severity}] ${snapshot ? `#${snapshot.number} ` : ''}${shorten(oneLine(title), 100)}${state}`;
}

function digestOf(subjects: Subject[]): NormalEvent {
  const latest = subjects.map(newest);
  const lines = latest.slice(0, LINES_PER_DIGEST).map(lineFor);
  if (latest.length > lines.length) lines.push(`and ${latest.length - lines.length} more`);
  const counts = SEVERITIES.toReversed()
    .map((severity) => [latest.filter((row) => row.severity === severity).length, severity] as const)
    .filter(([count]) => count > 0);
  return ownNotice({
    type: 'digest',
    title: `Digest of ${plural(subjects.flat().length, 'message')}: ${counts.map((count) => count.join(' ')).join(', ')}`,
    body: lines.join('\n'),
    severity: counts[0]?.[1],
  });
}

/** Folds a backlog that the channel's pace could not clear in a minute into a few digests, critical first. */
export async function foldBacklog(
  runtime: Runtime,
  sql: Sql,
  channel: OpenChannel,
  pace: Pace,
  allowed: number,
): Promise<void> {
  const now = runtime.clock.now();
  const perMinute = Math.floor(MINUTE / pace.intervalMs);
  const [measured] = await sql.query<{ others: number; followUps: number }>(MEASURE, [
    channel.id,
    now,
    allowed + perMinute + 1,
  ]);
  if (!measured || Math.max(measured.others, measured.followUps) <= allowed + perMinute) return;
  const ofFollowUps = measured.others <= allowed + perMinute;
  const most = Math.min(MOST_DIGESTS, Math.max(1, Math.floor(perMinute / 2)));
  const [waiting] = await sql.query<{ count: number }>(COUNT_DIGESTS, [channel.id]);
  if (waiting && waiting.count > most) return;

  const subjects = subjectsCriticalFirst(await sql.query<Waiting>(TAKE, [channel.id, now, ofFollowUps]));
  if (subjects.flat().length <= allowed + perMinute) return;
  // The first digests are short enough to list everything in them; the last takes what is left.
  const count = Math.min(most, Math.ceil(subjects.length / LINES_PER_DIGEST));
  const digests = Array.from({ length: count }, (_, index) => {
    const carried = subjects.slice(
      index * LINES_PER_DIGEST,
      index < count - 1 ? (index + 1) * LINES_PER_DIGEST : undefined,
    );
    const event = stampEvent(
      digestOf(carried),
      { workspaceId: channel.workspaceId, source: OWN_SOURCE, receivedAt: now },
      'direct',
    );
    const delivery = planDelivery(announcementOf(event), { ...channel, kind: channel.kind.id }, now);
    event.url = `${runtime.settings.publicUrl}/deliveries?digestId=${delivery.id}`;
    return { event, delivery, carriedIds: carried.flat().map(({ id }) => id) };
  });
  await savePlan(
    sql,
    digests.map(({ event }) => event),
    digests.map(({ delivery }) => delivery),
  );
  await sql.execute(FOLD, [
    digests.flatMap(({ carriedIds }) => carriedIds),
    digests.flatMap(({ carriedIds, delivery }) => carriedIds.map(() => delivery.id)),
  ]);
}
