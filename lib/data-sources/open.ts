import { SECOND } from '@/lib/platform/clock';
import type { DataSource as DataSourceRow } from '@/lib/platform/db/generated/client';
import { notFound } from '@/lib/platform/errors';
import { isId } from '@/lib/platform/ids';
import type { Runtime } from '@/lib/platform/runtime';
import { connect } from './dialects/connect';
import { DIALECTS } from './dialects/dialects';
import type { Session } from './dialects/types';
import { DataSourceError } from './errors';
import { type DataSourceConfig, type DataSourceKind, dialectOf, tlsModeOf } from './schema';
import { connectScratch } from './scratch';
import { OpenSession } from './session';
import { readDatabaseUrl } from './url';

export interface SessionOptions {
  /** The server refuses writes. This guards against mistakes: only the user's rights bind a script that undoes it. */
  readOnly?: boolean;
  /** For each statement, in place of the data source's own. */
  timeoutMs?: number;
  /** Stops the statement that is running, and ends the session. */
  signal?: AbortSignal;
}

/** A data source with its real password. */
export interface Unsealed {
  id: string;
  name: string;
  kind: DataSourceKind;
  config: DataSourceConfig;
  autoCommit: boolean;
  statementTimeoutSeconds: number;
}

export function passwordOwner(id: string): string {
  return `data-source/${id}`;
}

export function unseal({ secrets }: Runtime, row: DataSourceRow): Unsealed {
  const password = row.sealedPassword && (secrets.open(row.sealedPassword, passwordOwner(row.id)) as string);
  return {
    ...row,
    kind: row.kind as DataSourceKind,
    config: { ...(row.config as DataSourceConfig), password },
  };
}

export async function connectTo(
  runtime: Runtime,
  source: Unsealed,
  options: SessionOptions = {},
): Promise<Session> {
  const { id, name, kind, config, autoCommit } = source;
  const { readOnly = false, timeoutMs = source.statementTimeoutSeconds * SECOND, signal } = options;
  const settings = { readOnly, timeoutMs, signal };
  const reach = (): ReturnType<typeof connect> => {
    if (kind === 'scratch') return connectScratch(runtime, id, settings);
    const address = readDatabaseUrl(config.url ?? '');
    if (typeof address === 'string') throw new DataSourceError('connection', `url: ${address}.`);
    const { password, caCertificate } = config;
    return connect(
      runtime,
      { ...address, password: password ?? undefined, tls: tlsModeOf(config), ca: caCertificate ?? undefined },
      settings,
    );
  };
  return new OpenSession({ id, name, autoCommit }, DIALECTS[dialectOf(kind)], await reach(), settings);
}

/** The caller authorises, and closes the session. */
export async function openSession(
  runtime: Runtime,
  workspaceId: string,
  id: string,
  options?: SessionOptions,
): Promise<Session> {
  const row = isId(id) && (await runtime.db.dataSource.findFirst({ where: { id, workspaceId } }));
  if (!row) throw notFound('data source');
  return connectTo(runtime, unseal(runtime, row), options);
}

/** Closes the session when `work` ends, which rolls back whatever it has not committed. */
export async function withSession<Answer>(
  runtime: Runtime,
  workspaceId: string,
  id: string,
  options: SessionOptions,
  work: (session: Session) => Promise<Answer>,
): Promise<Answer> {
  const session = await openSession(runtime, workspaceId, id, options);
  try {
    return await work(session);
  } finally {
    await session.close();
  }
}
