import { type ChildProcess, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { StartupError } from '@/lib/platform/settings';
import { freePort, tryListening } from '../ports';
import { isRunning, type Service } from '../service';
import { holdsWithin } from '../waiting';
import { programPath } from './binaries';
import { CLUSTER, DATABASE_NAME, prepareCluster, readPassword } from './cluster';
import { clusterName, endLeftovers } from './leftovers';
import { launch, pathForPostgres, type Site } from './programs';

export interface EmbeddedPostgres {
  /** Holds the password. It stays the same across restarts of the server. */
  url: string;
  /** Starts a server, first clearing away whatever a killed one left. */
  start(): Promise<Service>;
}

interface Options {
  /** Gives up durability for speed. For tests and tools. */
  throwaway?: boolean;
  /** For tests in which it serves more than one web process and one worker. */
  maxConnections?: number;
  onLogLine?: (line: string) => void;
}

type Parameters = Record<string, string | number>;

const SOCKET_PORT = 5432;
const SOCKET = `.s.PGSQL.${SOCKET_PORT}`;
// macOS allows 103 bytes and Linux 107.
const LONGEST_SOCKET_PATH = 103;

const PARAMETERS: Parameters = {
  fsync: 'on',
  synchronous_commit: 'on',
  max_connections: 60,
  shared_buffers: '96MB',
  work_mem: '8MB',
  // An alert storm should not force checkpoints.
  max_wal_size: '2GB',
  wal_buffers: '8MB',
  random_page_cost: 1.1,
  // Queue tables churn, and their statistics go stale within seconds.
  autovacuum_naptime: '15s',
  io_method: 'sync',
  max_logical_replication_workers: 0,
  jit: 'off',
  timezone: 'UTC',
  // Lesser messages quote statements and rows; the client that caused them reports them.
  log_min_messages: 'fatal',
  log_min_error_statement: 'panic',
  log_line_prefix: '',
};
const THROWAWAY: Parameters = { fsync: 'off', full_page_writes: 'off', max_connections: 300 };

async function socketFits(folder: string): Promise<boolean> {
  if (process.platform === 'win32') return false;
  if (Buffer.byteLength(path.join(folder, SOCKET)) > LONGEST_SOCKET_PATH) return false;
  // Some shared and network file systems have no sockets.
  const probe = path.join(folder, '.probe');
  fs.rmSync(probe, { force: true });
  return tryListening({ path: probe }).then(Boolean, () => false);
}

/** Without a port, through the socket in `folder`. */
function urlOf(folder: string, port?: number): string {
  const server = port ? `127.0.0.1:${port}` : `localhost:${SOCKET_PORT}`;
  const socket = port ? '' : `&host=${encodeURIComponent(folder)}`;
  return `postgres://${DATABASE_NAME}:${readPassword(folder)}@${server}/${DATABASE_NAME}?sslmode=disable${socket}`;
}

async function chooseAddress(folder: string): Promise<{ url: string; parameters: Parameters }> {
  if (await socketFits(folder)) {
    return {
      url: urlOf(folder),
      // Relative to the cluster, so the folder's name needs no quoting.
      parameters: { port: SOCKET_PORT, listen_addresses: '', unix_socket_directories: '..' },
    };
  }
  const port = await freePort();
  return {
    url: urlOf(folder, port),
    parameters: { port, listen_addresses: '127.0.0.1', unix_socket_directories: '' },
  };
}

function isReady(pidFile: string): boolean {
  try {
    return /^ready\s*$/m.test(fs.readFileSync(pidFile, 'utf8'));
  } catch {
    return false;
  }
}

/** PostgreSQL's "fast" shutdown: ends sessions, writes a checkpoint and leaves. */
function askToStop({ binaries }: Site, child: ChildProcess): void {
  if (process.platform !== 'win32') child.kill('SIGINT');
  else spawnSync(programPath(binaries, 'pg_ctl'), ['kill', 'INT', String(child.pid)], { windowsHide: true });
}

async function startServer(site: Site, parameters: Parameters, options: Options): Promise<Service> {
  const pidFile = path.join(site.folder, CLUSTER, 'postmaster.pid');
  await endLeftovers(site.folder);
  for (const stale of [pidFile, path.join(site.folder, `${SOCKET}.lock`)]) fs.rmSync(stale, { force: true });

  const flags = Object.entries(parameters).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const args = ['-D', path.join(pathForPostgres(site), CLUSTER), ...flags];
  let serving = false;
  const { child, complaint } = launch(site, 'postgres', args, (line) => serving && options.onLogLine?.(line));
  const closed = new Promise((resolve) => child.once('close', resolve));

  async function untilReady(): Promise<void> {
    // No time limit: recovery after a crash takes as long as it takes.
    await holdsWithin(Infinity, () => !isRunning(child) || isReady(pidFile));
    serving = isRunning(child);
    if (serving) return;
    await closed;
    throw new StartupError(`The embedded database did not start: ${complaint()}.`);
  }
  return { child, ready: untilReady(), askToStop: () => askToStop(site, child) };
}

/** Prepares the PostgreSQL that lives in `folder`. The caller must be the folder's only user. */
export async function openEmbeddedPostgres(folder: string, options: Options = {}): Promise<EmbeddedPostgres> {
  const site = await prepareCluster(folder, !options.throwaway);
  const address = await chooseAddress(folder);
  const parameters = {
    ...PARAMETERS,
    ...(options.throwaway && THROWAWAY),
    ...(options.maxConnections && { max_connections: options.maxConnections }),
    ...address.parameters,
    cluster_name: clusterName(folder),
  };
  return { url: address.url, start: () => startServer(site, parameters, options) };
}

/** The address of the server that another process runs on `folder`, once that is ready. */
export function runningPostgresUrl(folder: string): string | undefined {
  const pidFile = path.join(folder, CLUSTER, 'postmaster.pid');
  if (!isReady(pidFile)) return undefined;
  const [, , , port, socketFolder] = fs.readFileSync(pidFile, 'utf8').split(/\r?\n/);
  return urlOf(folder, socketFolder ? undefined : Number(port));
}
