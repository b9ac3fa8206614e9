import pg from 'pg';

export const INCIDENTS = 100_000;
export const CHANNELS = 5;
const SPAN_SECONDS = 28 * 86_400;

const PROBLEMS = [
  'Disk is almost full',
  'High CPU load',
  'Replication is lagging',
  'Error rate above 5%',
  'Certificate expires soon',
  'Backup did not finish',
  'Queue is growing',
];

/** One row for each incident, oldest first. Ids begin with their time, as real ones do. */
const PLAN = `
  CREATE TEMP TABLE plan AS
  SELECT n, at, lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || '70008000' || lpad(to_hex(n), 8, '0') AS stem,
    md5(n::text) AS trace,
    CASE WHEN n < ${INCIDENTS / 10} AND n % 5 = 0 THEN 'Mainframe link is down'
      ELSE (ARRAY['${PROBLEMS.join("', '")}'])[1 + n % ${PROBLEMS.length}] END
      || ' on ' || (ARRAY['db', 'web', 'cache'])[1 + n % 3] || '-' || (n::bigint * 7919) % 5003 || '.example.com' AS title,
    (CASE WHEN n < ${INCIDENTS / 10} AND n % 97 = 0 THEN 'info' WHEN n % 20 = 0 THEN 'critical' ELSE 'warning' END)::severity AS severity,
    (CASE WHEN n % 200 = 0 THEN 'open' WHEN n % 499 = 0 THEN 'acknowledged' ELSE 'resolved' END)::incident_status AS status
  FROM generate_series(1, ${INCIDENTS}) n,
    LATERAL (SELECT now() - interval '1 hour' - (${INCIDENTS} - n) * interval '${SPAN_SECONDS / INCIDENTS} seconds' AS at) time`;

const id = (suffix: string): string => `(p.stem || lpad(to_hex(${suffix}), 4, '0'))::uuid`;
const [EVENT, INCIDENT] = [id('0'), id('1')];
const ENDED = `CASE WHEN p.status = 'resolved' THEN p.at + interval '10 minutes' END`;
const FAILED = '(p.n + t.place) % 101 = 0';

/** Where copies differ from the real rows `t`, which give every other column. */
const CHANGES: Record<string, Record<string, string>> = {
  events: {
    id: id('(t.place - 1) * 2'),
    trace_id: 'p.trace',
    received_at: 'p.at',
    title: 'p.title',
    severity: 'p.severity',
    dedup_key: `'key-' || p.n`,
    incident_id: INCIDENT,
  },
  incidents: {
    id: INCIDENT,
    number: 'p.n + 1',
    event_id: EVENT,
    title: 'p.title',
    severity: 'p.severity',
    status: 'p.status',
    opened_at: 'p.at',
    resolved_at: ENDED,
  },
  alerts: {
    id: id('3'),
    incident_id: INCIDENT,
    dedup_key: `'key-' || p.n`,
    title: 'p.title',
    fired_at: 'p.at',
    resolved_at: ENDED,
  },
  deliveries: {
    id: id('16 + t.place'),
    number: 'p.n * 100 + t.place',
    event_id: EVENT,
    incident_id: INCIDENT,
    trace_id: 'p.trace',
    title: 'p.title',
    severity: 'p.severity',
    status: `(CASE WHEN ${FAILED} THEN 'failed' ELSE 'delivered' END)::delivery_status`,
    diagnosis: `CASE WHEN ${FAILED} THEN jsonb_build_object(
      'class', 'message', 'code', 'http_' || (400 + p.n % 4), 'cause', 'It was refused.', 'fix', 'Mend the receiver.') END`,
    created_at: 'p.at',
    finished_at: `p.at + interval '1 second'`,
  },
};

async function multiply(client: pg.Client, table: string, changes: Record<string, string>): Promise<void> {
  const { fields } = await client.query(`SELECT * FROM ${table} LIMIT 0`);
  const columns = fields.map(({ name }) => changes[name] ?? `t."${name}"`);
  await client.query(`
    WITH t AS MATERIALIZED (SELECT *, row_number() OVER (ORDER BY id) AS place FROM ${table})
    INSERT INTO ${table} SELECT ${columns.join(', ')} FROM plan p, t ORDER BY p.n, t.place`);
}

/** Makes four weeks of history out of the one real incident that the database holds. */
export async function seedHistory(databaseUrl: string): Promise<{ incidents: number; deliveries: number }> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  try {
    await client.query(PLAN);
    for (const [table, changes] of Object.entries(CHANGES)) await multiply(client, table, changes);
    // Over four weeks, autovacuum would have done this many times.
    await client.query('VACUUM ANALYZE');
    const { rows } = await client.query<{ incidents: number; deliveries: number }>(
      'SELECT (SELECT count(*)::int FROM incidents) AS incidents, (SELECT count(*)::int FROM deliveries) AS deliveries',
    );
    return rows[0] ?? { incidents: 0, deliveries: 0 };
  } finally {
    await client.end();
  }
}
