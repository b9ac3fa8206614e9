import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { SECOND } from '../clock';
import { codeOf } from '../errors';
import type { Log } from '../log';
import { PrismaClient } from './generated/client';
import { SilenceWatch } from './silence';
import type { Db, Sql, SqlPool } from './sql';

export interface Database {
  db: Db;
  sql: SqlPool;
  close(): Promise<void>;
}

const SESSION_OPTIONS = [
  // Prisma's adapter reads times as UTC.
  'timezone=UTC',
  // A storm fills tables far faster than their statistics follow, and plans made while they were small are kept.
  'enable_seqscan=off',
  'jit=off',
  // One slow list must not take every core from intake.
  'max_parallel_workers_per_gather=0',
];

const statementNames = new Map<string, string>();

/** Named statements are parsed once for each connection. */
function statementName(text: string): string {
  const name = statementNames.get(text) ?? `tocsin_${statementNames.size}`;
  statementNames.set(text, name);
  return name;
}

/** For a library that sends the same few statements again and again, and does not name them. */
export function withNamedStatements(pool: pg.Pool): pg.Pool {
  const query = pool.query.bind(pool);
  return Object.assign(pool, {
    query: (text: string, values: unknown[] = []) =>
      values.length > 0 ? query({ name: statementName(text), text, values }) : query(text),
  });
}

function sqlOn(connection: pg.Pool | pg.PoolClient): Sql {
  const run = (text: string, values: unknown[] = []): Promise<pg.QueryResult> =>
    connection.query({ name: statementName(text), text, values });
  return {
    query: async <Row>(text: string, values?: unknown[]) => (await run(text, values)).rows as Row[],
    execute: async (text, values) => (await run(text, values)).rowCount ?? 0,
  };
}

const DEADLOCK = '40P01';

/** Set-based updates lock rows in no fixed order, so the loser of a deadlock runs again. */
async function inTransaction<Result>(pool: pg.Pool, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  for (let triesLeft = 3; ; triesLeft -= 1) {
    try {
      return await tryTransaction(pool, work);
    } catch (error) {
      if (codeOf(error) !== DEADLOCK || triesLeft === 0) throw error;
    }
  }
}

async function tryTransaction<Result>(pool: pg.Pool, work: (sql: Sql) => Promise<Result>): Promise<Result> {
  const client = await pool.connect();
  let broken = false;
  try {
    await client.query('BEGIN');
    const result = await work(sqlOn(client));
    await client.query('COMMIT');
    return result;
  } catch (error) {
    await client.query('ROLLBACK').catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}

export function createPool(config: pg.PoolConfig, log: Log): pg.Pool {
  const pool = new pg.Pool({ connectionTimeoutMillis: 5 * SECOND, keepAlive: true, ...config });
  pool.on('error', (error) => log.warn({ err: error }, 'Lost an idle database connection'));
  const watch = new SilenceWatch({ connectionString: config.connectionString }, log);
  // A client in use reports a lost connection through its query; unheard, the event would end the process.
  pool.on('connect', (client) => watch.add(client.on('error', () => undefined)));
  return pool;
}

export function connectDatabase(connectionString: string, log: Log, name = 'tocsin'): Database {
  const pool = createPool(
    {
      connectionString,
      max: 10,
      application_name: name,
      // A frozen process must not keep a workspace locked.
      idle_in_transaction_session_timeout: 15 * SECOND,
      options: SESSION_OPTIONS.map((option) => `-c ${option}`).join(' '),
    },
    log,
  );
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: { maxWait: 10 * SECOND, timeout: 30 * SECOND },
  });
  return {
    db,
    sql: { ...sqlOn(pool), transaction: (work) => inTransaction(pool, work) },
    async close() {
      await db.$disconnect();
      await pool.end();
    },
  };
}
