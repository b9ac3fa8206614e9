import type { Db } from '@/lib/platform/db/sql';
import { isId } from '@/lib/platform/ids';

const TRACE_ID = /^[0-9a-f]{32}$/i;

export interface TracedEvent {
  id: string;
  incidentId: string | null;
  dedupKey: string | null;
}

/** The event whose trace id or id a search names, if it names one. */
export async function findTracedEvent(
  db: Db,
  workspaceId: string,
  text: string,
): Promise<TracedEvent | null> {
  if (!TRACE_ID.test(text) && !isId(text)) return null;
  return db.event.findFirst({
    where: { workspaceId, ...(isId(text) ? { id: text } : { traceId: text.toLowerCase() }) },
    select: { id: true, incidentId: true, dedupKey: true },
  });
}
