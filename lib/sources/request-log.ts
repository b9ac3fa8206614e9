import { Batcher } from '@/lib/platform/batcher';
import { DAY, later } from '@/lib/platform/clock';
import { isDatabaseDown } from '@/lib/platform/db/faults';
import type { SourceRequest } from '@/lib/platform/db/generated/client';
import { rowSet, rowsParameter } from '@/lib/platform/db/row-set';
import { newId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { cutText, shorten, storableText } from '@/lib/platform/text';
import { redactHeaders, redactText } from './redact';
import { type LoggedEvent, MOST_UNREADABLE, type RequestOutcome } from './request-schema';
import { openSecret } from './secret';
import type { IntakeSource } from './token';

/** A request as the log needs it. Credentials are redacted on the way in. */
export interface CapturedRequest {
  method: string;
  headers: Headers;
  text: string;
}

export interface Verdict {
  outcome: RequestOutcome;
  /** The kind that it was read as. */
  format?: string;
  reason?: string;
  deliveryId?: string;
  eventCount?: number;
  events?: LoggedEvent[];
  /** Of a body that was read in part, the events that a replay must not send again. */
  takenKeys?: string[];
  /** For an admin to open. It is stored encrypted. */
  link?: string;
}

const KIB = 1024;
const MIB = KIB * KIB;
const KEPT_FOR_MS = 30 * DAY;

/** Each outcome has its own share, so that a storm of one pushes out none of another. */
const SHARES: Record<RequestOutcome, { requests: number; characters: number }> = {
  accepted: { requests: 100, characters: 128 * KIB },
  ignored: { requests: 25, characters: 128 * KIB },
  repeated: { requests: 25, characters: 16 * KIB },
  unconfirmed: { requests: 5, characters: 16 * KIB },
  unreadable: { requests: MOST_UNREADABLE, characters: Infinity },
  refused: { requests: 25, characters: 16 * KIB },
};
const MOST_BYTES_IN_A_SHARE = 100 * MIB;

const ROWS = rowSet<SourceRequest>('source_requests', {
  id: 'uuid',
  workspaceId: 'uuid',
  sourceId: 'uuid',
  receivedAt: 'timestamptz',
  method: 'text',
  outcome: 'text',
  format: 'text',
  reason: 'text',
  deliveryId: 'text',
  headers: 'jsonb',
  body: 'text',
  bodyBytes: 'int',
  isWhole: 'boolean',
  eventCount: 'int',
  events: 'jsonb',
  takenKeys: 'jsonb',
  sealedLink: 'text',
  replayedAt: 'timestamptz',
});

// The statement cannot see the rows that it inserts, so `room` is what is left once they are counted.
const WRITE = `
  WITH written AS (${ROWS.insert('$1')})
  DELETE FROM source_requests WHERE id IN (
    SELECT id FROM source_requests WHERE id = ANY(ARRAY(
      SELECT old.id FROM json_to_recordset($2::json) AS share(source uuid, outcome text, room int), LATERAL (
        SELECT id, row_number() OVER newest AS place, sum(octet_length(body)) OVER newest AS bytes
        FROM source_requests WHERE source_id = share.source AND outcome = share.outcome
        WINDOW newest AS (ORDER BY id DESC)
      ) old WHERE place > room OR bytes > ${MOST_BYTES_IN_A_SHARE}
    )) FOR UPDATE SKIP LOCKED
  ) RETURNING source_id AS "sourceId", outcome`;

interface Entry extends Verdict {
  id: string;
  receivedAt: Date;
  source: IntakeSource;
  request: CapturedRequest;
}

function note(text: string | undefined): string | null {
  return text ? shorten(storableText(text), 4 * KIB) : null;
}

export function verdictColumns(
  { secrets }: Runtime,
  id: string,
  verdict: Verdict,
): Pick<SourceRequest, 'outcome' | 'format' | 'reason' | 'eventCount' | 'sealedLink'> & {
  events: LoggedEvent[];
  takenKeys: string[];
} {
  return {
    outcome: verdict.outcome,
    format: verdict.format ?? null,
    reason: note(verdict.reason && redactText(verdict.reason)),
    eventCount: verdict.eventCount ?? 0,
    events: verdict.events ?? [],
    takenKeys: verdict.takenKeys ?? [],
    sealedLink: verdict.link ? secrets.seal(verdict.link, `source-request/${id}`) : null,
  };
}

export function openLink({ secrets }: Runtime, { id, sealedLink }: SourceRequest): string | null {
  return sealedLink && (secrets.open(sealedLink, `source-request/${id}`) as string);
}

function toRow(runtime: Runtime, { id, receivedAt, source, request, ...verdict }: Entry): SourceRequest {
  const secrets = [source.token, openSecret(runtime, source)].filter((secret) => secret !== undefined);
  const { characters } = SHARES[verdict.outcome];
  // With a margin, so that a credential at the cut is still known for one.
  const start = request.text.slice(0, characters + 4 * KIB);
  const clean = redactText(start, secrets);
  return {
    id,
    workspaceId: source.workspaceId,
    sourceId: source.id,
    receivedAt,
    method: request.method,
    deliveryId: note(verdict.deliveryId),
    headers: redactHeaders(request.headers, secrets),
    body: storableText(cutText(clean, characters)),
    bodyBytes: Buffer.byteLength(request.text),
    isWhole: start.length === request.text.length && clean.length <= characters,
    ...verdictColumns(runtime, id, verdict),
    replayedAt: null,
  };
}

async function write(runtime: Runtime, entries: Entry[]): Promise<void[]> {
  const shares = new Map<string, { source: string; outcome: string; room: number }>();
  const rows: SourceRequest[] = [];
  // Newest first: in a storm, what would be pushed out at once is never redacted or written.
  for (const entry of entries.toReversed()) {
    const { source, outcome } = entry;
    const key = `${source.id} ${outcome}`;
    const share = shares.get(key) ?? { source: source.id, outcome, room: SHARES[outcome].requests };
    shares.set(key, share);
    if (share.room === 0) continue;
    share.room -= 1;
    rows.push(toRow(runtime, entry));
  }
  const parameters = [rowsParameter(rows), rowsParameter(shares.values())];
  const dropped = await runtime.sql.query<{ sourceId: string; outcome: string }>(WRITE, parameters);
  const lost = dropped.filter(({ outcome }) => outcome === 'unreadable').map(({ sourceId }) => sourceId);
  if (lost.length > 0) {
    const details = { sourceIds: [...new Set(lost)], count: lost.length };
    runtime.log.warn(details, 'Dropped the oldest requests that waited for a replay, to make room');
  }
  for (const { workspaceId } of rows) runtime.live.publish(workspaceId, 'sources');
  return [];
}

/** Resolves with the entry's id once it is committed. Concurrent calls share one statement. */
export async function recordRequest(
  runtime: Runtime,
  source: IntakeSource,
  request: CapturedRequest,
  verdict: Verdict,
): Promise<string> {
  const entry = { ...verdict, id: newId(), receivedAt: runtime.clock.now(), source, request };
  const create = (): Batcher<Entry, void> =>
    new Batcher((entries) => write(runtime, entries), {
      capacity: 8 * MIB,
      weigh: ({ request }) => 8 * KIB + request.text.length,
      isItemFault: (error) => !isDatabaseDown(error),
    });
  await runtime.shared('source-requests', create).add(entry);
  return entry.id;
}

export async function forgetOldSourceRequests({ db, clock }: Runtime): Promise<void> {
  await db.sourceRequest.deleteMany({ where: { receivedAt: { lt: later(clock.now(), -KEPT_FOR_MS) } } });
}
