import type mysql from 'mysql2';
import { codeOf, messageOf } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { DataSourceError } from '../errors';
import { columnOf, textOf } from './mysql-values';
import {
  CONNECT_TIMEOUT_MS,
  MOST_ROW_BYTES,
  NOT_UTF8,
  ROW_TOO_LARGE,
  type Target,
  tlsOptions,
} from './target';
import type { Connection, Lexical, Listener, Row, SessionSettings, Value } from './types';

/** MariaDB's and MySQL's. */
const TIMED_OUT = [1969, 3024];
const KILLED = 1927;

function explain(error: unknown): DataSourceError {
  const { errno = 0, sqlState, fatal } = error as Partial<mysql.QueryError>;
  const [code, message] = [codeOf(error), messageOf(error)];
  if (TIMED_OUT.includes(errno)) return new DataSourceError('timeout', message, { code });
  if (sqlState && !fatal && errno !== KILLED) return new DataSourceError('statement', message, { code });
  if (/maxAllowedPacket/.test(message)) return new DataSourceError('lost', ROW_TOO_LARGE, { code });
  return new DataSourceError('lost', `The connection to the database was lost: ${message}`, { code });
}

async function dial(
  { network, sqlDrivers }: Runtime,
  target: Target,
): Promise<{ client: mysql.Connection; hangUp: () => void }> {
  const driver = await sqlDrivers.mysql();
  const { host, port, user, database, password, tls } = target;
  const socket = await network.tcp(host, port, CONNECT_TIMEOUT_MS);
  // For an IP address the driver names no host, and Node would check the certificate against "localhost".
  Object.assign(socket.setKeepAlive(true), { _host: host });
  const client = driver.createConnection({
    stream: socket,
    host,
    port,
    user,
    database,
    password,
    ssl: tls === 'disable' ? undefined : { ...tlsOptions(target), verifyIdentity: tls === 'verify-full' },
    // With LOCAL_FILES, a server may ask for any file on this machine.
    flags: ['-LOCAL_FILES', '-IGNORE_SPACE'],
    charset: 'UTF8MB4_GENERAL_CI',
    connectTimeout: CONNECT_TIMEOUT_MS,
    maxAllowedPacket: MOST_ROW_BYTES,
    maxPreparedStatements: 50,
    rowsAsArray: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    dateStrings: true,
    jsonStrings: true,
  });
  const hangUp = (): void => void socket.destroy();
  await new Promise<void>((resolve, reject) => {
    client.on('error', reject).connect((error) => (error ? reject(error) : resolve()));
  }).catch((error: unknown) => {
    hangUp();
    throw error;
  });
  return { client, hangUp };
}

export async function connectMysql(
  runtime: Runtime,
  target: Target,
  { readOnly, timeoutMs }: SessionSettings,
): Promise<Connection> {
  const { client, hangUp } = await dial(runtime, target);
  let fail: ((error: unknown) => void) | undefined;
  let lost: DataSourceError | undefined;
  client.on('error', (error: unknown) => {
    lost = explain(error);
    fail?.(error);
  });

  function execute(sql: string, values: Value[], listener?: Listener): Promise<number> {
    if (lost) return Promise.reject(lost);
    return new Promise<number>((resolve, reject) => {
      let changed = 0;
      let resultSets = 0;
      let fields: mysql.FieldPacket[] = [];
      fail = (error) => reject(explain(error));
      // The driver's `query` would paste values into the text; `execute` binds them.
      const command =
        values.length > 0 ? client.execute(sql, values) : client.query({ sql, typeCast: false });
      command
        .on('error', fail)
        .on('fields', (found?: mysql.FieldPacket[]) => {
          if (!found || ++resultSets > 1) return;
          fields = found;
          listener?.columns(found.map(columnOf));
        })
        .on('result', (result: unknown[] | mysql.ResultSetHeader) => {
          if (!Array.isArray(result)) changed = Number(result.affectedRows);
          else if (resultSets === 1)
            listener?.row(fields.map((field, index) => textOf(result[index], field)));
        })
        .on('end', () => resolve(changed));
    }).finally(() => (fail = undefined));
  }

  async function firstRow(sql: string): Promise<Row> {
    let found: Row = [];
    await execute(sql, [], { columns: () => undefined, row: (row) => (found = row) });
    return found;
  }

  async function lexical(): Promise<Lexical> {
    const [mode, ...sets] = await firstRow(
      'SELECT @@session.sql_mode, @@character_set_client, @@character_set_results LIMIT 1',
    );
    if (!sets.every((set) => set?.startsWith('utf8'))) throw new DataSourceError('statement', NOT_UTF8);
    const modes = mode?.split(',') ?? [];
    return {
      dialect: 'mysql',
      backslashEscapes: !modes.includes('NO_BACKSLASH_ESCAPES'),
      doubleQuotedNames: modes.includes('ANSI_QUOTES'),
      characterSet: 'utf8',
    };
  }

  const late = setTimeout(hangUp, CONNECT_TIMEOUT_MS);
  try {
    const [version] = await firstRow('SELECT version()');
    const limit = /mariadb/i.test(version ?? '')
      ? `max_statement_time = ${timeoutMs / 1000}`
      : `max_execution_time = ${Math.ceil(timeoutMs)}`;
    await execute(`SET NAMES utf8mb4, autocommit = 1, ${limit}`, []);
    if (readOnly) await execute('SET SESSION TRANSACTION READ ONLY', []);
  } catch (error) {
    hangUp();
    throw error;
  } finally {
    clearTimeout(late);
  }

  return {
    encrypted: target.tls !== 'disable',
    execute,
    pause: () => client.pause(),
    resume: () => client.resume(),
    lexical,
    async cancel() {
      const other = await dial(runtime, target);
      const giveUp = setTimeout(other.hangUp, CONNECT_TIMEOUT_MS);
      await new Promise((resolve) => other.client.query(`KILL ${Number(client.threadId)}`, resolve));
      clearTimeout(giveUp);
      other.client.end(other.hangUp);
    },
    close: () => (fail || lost ? hangUp() : client.end(() => setTimeout(hangUp, CONNECT_TIMEOUT_MS).unref())),
  };
}
