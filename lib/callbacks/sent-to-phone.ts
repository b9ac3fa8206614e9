import type { Actor } from '@/lib/access/context';
import type { IncidentStatus } from '@/lib/incidents/schema';
import type { Runtime } from '@/lib/platform/runtime';
import { type Addressed, phoneResponder } from './responder';

export interface SentIncident {
  id: string;
  number: number;
  title: string;
  status: IncidentStatus;
  /** In whose name this phone answers for it. */
  actor: Actor;
}

/** Enough to tell one from several, and to list a few. */
const MOST_INCIDENTS = 20;

// A message that went in a digest has the digest's reference. A personal message names its reader, so it is preferred.
const SENT = `
  SELECT * FROM (
    SELECT DISTINCT ON (i.id) i.id, i.number, i.title, i.status, d.workspace_id AS "workspaceId",
      d.recipient_id AS "recipientId", d.address
    FROM deliveries d
    JOIN incidents i ON i.id = d.incident_id
    LEFT JOIN deliveries digest ON digest.id = d.digest_id
    LEFT JOIN recipients r ON r.id = d.recipient_id
    WHERE d.channel_id = ANY($1::uuid[]) AND d.status = 'delivered'
      AND coalesce(digest.status, d.status) = 'delivered' AND coalesce(d.provider_ref, digest.provider_ref) ->> 'to' = $2
      AND ($3::int IS NULL OR i.number = $3)
      AND (d.recipient_id IS NULL OR r.contact_methods @> jsonb_build_array(jsonb_build_object('address', d.address)))
    ORDER BY i.id, d.recipient_id IS NULL, d.number DESC
  ) sent ORDER BY status = 'open' DESC, id DESC LIMIT ${MOST_INCIDENTS}`;

/** The incidents that these channels got through to a phone: the open ones first, then the newest. */
export async function incidentsSentTo(
  runtime: Runtime,
  channelIds: string[],
  phoneNumber: string,
  incidentNumber: number | undefined,
): Promise<SentIncident[]> {
  const rows = await runtime.sql.query<Omit<SentIncident, 'actor'> & Addressed>(SENT, [
    channelIds,
    phoneNumber,
    incidentNumber ?? null,
  ]);
  const sent: SentIncident[] = [];
  for (const row of rows) {
    const actor = await phoneResponder(runtime, row, phoneNumber, 'SMS');
    if (actor) sent.push({ ...row, actor });
  }
  return sent;
}
