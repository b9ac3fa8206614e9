import type { Sql } from '@/lib/platform/db/sql';
import type { ScheduleDefinition } from './shifts';

interface Row extends Omit<ScheduleDefinition, 'overrides'> {
  overrides: { id: string; recipientId: string; start: string; end: string }[];
}

// One statement, so that layers and overrides are from the same moment.
const SELECT_SCHEDULES = `
  SELECT s.id, s.name, s.time_zone AS "timeZone", s.layers, (
    SELECT coalesce(json_agg(json_build_object(
      'id', o.id, 'recipientId', o.recipient_id, 'start', o.starts_at, 'end', o.ends_at) ORDER BY o.id), '[]')
    FROM schedule_overrides o WHERE o.schedule_id = s.id) AS overrides
  FROM schedules s WHERE s.workspace_id = $1::uuid`;

function toDefinition({ overrides, ...schedule }: Row): ScheduleDefinition {
  return {
    ...schedule,
    overrides: overrides.map((each) => ({ ...each, start: new Date(each.start), end: new Date(each.end) })),
  };
}

/** By name, each with all its overrides, so that it can answer for any time. */
export async function loadSchedules(sql: Sql, workspaceId: string): Promise<ScheduleDefinition[]> {
  const rows = await sql.query<Row>(`${SELECT_SCHEDULES} ORDER BY lower(s.name)`, [workspaceId]);
  return rows.map(toDefinition);
}

export async function loadSchedule(
  sql: Sql,
  workspaceId: string,
  id: string,
): Promise<ScheduleDefinition | undefined> {
  const [row] = await sql.query<Row>(`${SELECT_SCHEDULES} AND s.id = $2::uuid`, [workspaceId, id]);
  return row && toDefinition(row);
}
