import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import type pg from 'pg';
import { codeOf, messageOf } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { DataSourceError } from '../errors';
import { submit } from './postgres-statement';
import {
  CONNECT_TIMEOUT_MS,
  MOST_ROW_BYTES,
  NOT_UTF8,
  ROW_TOO_LARGE,
  type Target,
  tlsOptions,
} from './target';
import type { Connection, Listener, SessionSettings, Value } from './types';

const TEXT = 25;
const CANCEL_REQUEST = 80_877_102;

export interface Backend {
  processID: number;
  secretKey: number;
}

function explain(error: unknown): DataSourceError {
  const { severity, detail, hint, position } = error as Partial<pg.DatabaseError>;
  const [code, message] = [codeOf(error), messageOf(error)];
  if (message === ROW_TOO_LARGE) return new DataSourceError('lost', message);
  if (!severity || /^(08|57P)/.test(code ?? ''))
    return new DataSourceError('lost', `The connection to the database was lost: ${message}`, { code });
  if (code === '57014' && /timeout/.test(message)) return new DataSourceError('timeout', message, { code });
  return new DataSourceError('statement', message, {
    code,
    detail,
    position: position ? Number(position) : undefined,
    fix: hint,
  });
}

/** The driver parses inside the socket's event, where an odd reply or a vast row would end the whole process. */
function shield(stream: Duplex, unparsed: { bytes: number }): void {
  const emit = stream.emit.bind(stream);
  stream.emit = (event: string, ...details: unknown[]): boolean => {
    if (event !== 'data') return emit(event, ...details);
    try {
      unparsed.bytes += (details[0] as Buffer).length;
      if (unparsed.bytes > MOST_ROW_BYTES) throw new Error(ROW_TOO_LARGE);
      return emit(event, ...details);
    } catch (error) {
      stream.destroy(error as Error);
      return true;
    }
  };
}

/** Connects a new client and readies its session. */
export async function startPostgres(
  client: pg.Client,
  { readOnly, timeoutMs }: SessionSettings,
  cancel: (backend: Backend) => Promise<void>,
): Promise<Connection> {
  const wire = client.connection;
  const reported = new Map<string, string>();
  const unparsed = { bytes: 0 };
  let [busy, inTransaction] = [false, false];
  shield(wire.stream, unparsed);
  wire.on('sslconnect', () => shield(wire.stream, unparsed));
  wire.on('message', () => (unparsed.bytes = 0));
  wire.on('readyForQuery', ({ status }: { status: string }) => (inTransaction = status === 'T'));
  wire.on('parameterStatus', (status: { parameterName: string; parameterValue: string }) =>
    reported.set(status.parameterName, status.parameterValue),
  );
  // A lost connection is reported by the statement that meets it.
  client.on('error', () => undefined);
  const late = setTimeout(() => wire.stream.destroy(new Error('timeout expired')), CONNECT_TIMEOUT_MS);
  try {
    await client.connect();
    await client.query(
      `SET statement_timeout = ${Math.ceil(timeoutMs)}; SET datestyle = ISO; SET extra_float_digits = 3;
       SET bytea_output = hex; ${readOnly ? 'SET default_transaction_read_only = on' : ''}`,
    );
  } catch (error) {
    wire.stream.destroy();
    throw error;
  } finally {
    clearTimeout(late);
  }

  /** A parameter takes its type from where it stands. Where that says nothing, as in `concat($1)`, it is text. */
  async function typesFor(text: string, count: number): Promise<number[]> {
    const types = new Array<number>(count).fill(0);
    const guarded = inTransaction;
    if (guarded) await client.query('SAVEPOINT tocsin_parse');
    for (;;) {
      const error = await submit(client, { text, types }).then(
        () => undefined,
        (failure: unknown) => failure,
      );
      if (error && guarded) await client.query('ROLLBACK TO tocsin_parse');
      const isUntyped = ['42P18', '42P08'].includes(codeOf(error) ?? '');
      const index = isUntyped ? Number(/\$(\d+)/.exec(messageOf(error))?.[1]) - 1 : -1;
      if (types[index] !== 0) break;
      types[index] = TEXT;
    }
    if (guarded) await client.query('RELEASE tocsin_parse');
    return types;
  }

  async function execute(text: string, values: Value[], listener?: Listener): Promise<number> {
    if (reported.get('client_encoding') !== 'UTF8') throw new DataSourceError('statement', NOT_UTF8);
    if (text.includes('\0')) throw new DataSourceError('statement', 'The statement holds a NUL character.');
    busy = true;
    try {
      const types = values.length > 0 ? await typesFor(text, values.length) : [];
      return await submit(client, { text, types, values, listener });
    } catch (error) {
      const explained = explain(error);
      // The error comes before the server says how the transaction stands.
      if (explained.fault !== 'lost') await client.query('').catch(() => undefined);
      throw explained;
    } finally {
      busy = false;
    }
  }

  return {
    encrypted: 'encrypted' in wire.stream,
    execute,
    pause: () => void wire.stream.pause(),
    resume: () => void wire.stream.resume(),
    lexical: () =>
      Promise.resolve({
        dialect: 'postgres',
        backslashEscapes: reported.get('standard_conforming_strings') === 'off',
        doubleQuotedNames: true,
        characterSet: 'utf8',
      }),
    cancel: () => cancel(client as unknown as Backend),
    close() {
      if (!busy) client.end().catch(() => undefined);
      if (busy) wire.stream.destroy();
      else setTimeout(() => wire.stream.destroy(), CONNECT_TIMEOUT_MS).unref();
    },
  };
}

/** The driver insists on dialling, so the socket that the guard has opened only pretends to. */
function alreadyConnected(socket: Socket): Socket {
  return Object.assign(socket, {
    connect() {
      process.nextTick(() => socket.emit('connect'));
      return socket;
    },
  });
}

export async function connectPostgres(
  { network, sqlDrivers }: Runtime,
  target: Target,
  settings: SessionSettings,
): Promise<Connection> {
  const { Client } = await sqlDrivers.postgres();
  const { host, port, user, database, password = '', tls } = target;
  const socket = await network.tcp(host, port, CONNECT_TIMEOUT_MS);
  const anyName = tls === 'verify-ca' && { checkServerIdentity: () => undefined };
  // Whatever is left out here, the driver takes from Tocsin's own PG* variables and .pgpass.
  const client = new Client({
    host,
    port,
    user,
    database,
    password: () => password,
    ssl: tls !== 'disable' && { ...tlsOptions(target), ...anyName },
    application_name: 'Tocsin',
    client_encoding: 'utf8',
    keepAlive: true,
    stream: () => alreadyConnected(socket),
    ...{ sslnegotiation: 'postgres' as const },
  });
  const { connectionParameters } = client as unknown as { connectionParameters: object };
  Object.assign(connectionParameters, { options: undefined, replication: undefined });
  return startPostgres(client, settings, async ({ processID, secretKey }) => {
    const request = Buffer.alloc(16);
    [16, CANCEL_REQUEST, processID, secretKey].forEach((part, index) =>
      request.writeInt32BE(part, index * 4),
    );
    const line = await network.tcp(host, port, CONNECT_TIMEOUT_MS);
    line.setTimeout(CONNECT_TIMEOUT_MS, () => line.destroy());
    await new Promise((resolve) => line.on('close', resolve).resume().write(request));
  });
}
