import { authorise, type Context } from '@/lib/access/context';
import type { Saved } from '@/lib/access/schema';
import type { RequestOutcome } from './request-schema';
import type { SourceHealth, SourceSettings, SourceView } from './schema';

interface Activity {
  id: string;
  tokenHint: string;
  previousTokenUntil: Date | null;
  unreadableCount: number;
  requestId: string | null;
  receivedAt: Date;
  outcome: RequestOutcome;
}

const FIND_ACTIVITY = `
  SELECT s.id, token_hint AS "tokenHint", latest.*,
    CASE WHEN previous_token_until > $3 THEN previous_token_until END AS "previousTokenUntil",
    (SELECT count(*)::int FROM source_requests WHERE source_id = s.id AND outcome = 'unreadable') AS "unreadableCount"
  FROM sources s LEFT JOIN LATERAL (
    SELECT id AS "requestId", received_at AS "receivedAt", outcome FROM source_requests
    WHERE source_id = s.id ORDER BY id DESC LIMIT 1
  ) latest ON true
  WHERE s.workspace_id = $1 AND s.id = ANY($2::uuid[])`;

function healthOf(enabled: boolean, { requestId, outcome, unreadableCount }: Activity): SourceHealth {
  if (!enabled) return 'off';
  if (!requestId) return 'unused';
  return unreadableCount > 0 || outcome === 'refused' || outcome === 'unconfirmed' ? 'attention' : 'healthy';
}

/** Adds how each source has been doing. */
export async function withActivity(context: Context, saved: Saved<SourceSettings>[]): Promise<SourceView[]> {
  // Through Prisma, which may be within a transaction that has only just made the source.
  const rows = await context.db.$queryRawUnsafe<Activity[]>(
    FIND_ACTIVITY,
    authorise(context, 'viewer'),
    saved.map(({ id }) => id),
    context.clock.now(),
  );
  const activities = new Map(rows.map((row) => [row.id, row]));
  return saved.flatMap((source) => {
    const activity = activities.get(source.id);
    if (!activity) return [];
    const { tokenHint, previousTokenUntil, unreadableCount, requestId, receivedAt, outcome } = activity;
    return {
      ...source,
      tokenHint,
      previousTokenUntil: previousTokenUntil?.toISOString() ?? null,
      health: healthOf(source.enabled, activity),
      lastRequest: requestId ? { id: requestId, receivedAt: receivedAt.toISOString(), outcome } : null,
      unreadableCount,
    };
  });
}
