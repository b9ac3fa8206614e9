import type { Runtime } from '@/lib/platform/runtime';

const ID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i;

/** What messages and people link to. */
const TABLES = [
  'incidents',
  'alerts',
  'deliveries',
  'events',
  'channels',
  'sources',
  'monitors',
  'schedules',
  'recipients',
  'escalation_policies',
  'silences',
  'workflows',
  'runs',
  'data_sources',
];

const FIND_OWNER = `
  SELECT id FROM workspaces WHERE id = $1
  ${TABLES.map((table) => `UNION ALL SELECT workspace_id FROM ${table} WHERE id = $1`).join(' ')} LIMIT 1`;

/** The workspace that a console address names by id, or that holds what it names. The caller decides who may go there. */
export async function linkedWorkspace({ sql }: Runtime, address: string): Promise<string | undefined> {
  const id = ID.exec(address)?.[0];
  return id && (await sql.query<{ id: string }>(FIND_OWNER, [id]))[0]?.id;
}
