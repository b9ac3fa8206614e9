import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { StartupError } from '@/lib/platform/settings';
import { renameDurably, writePrivateFile } from '../durable-files';
import { accountFor, handOver } from './account';
import { findBinaries } from './binaries';
import { pathForPostgres, runToEnd, type Site } from './programs';

/** Both the role and the database. */
export const DATABASE_NAME = 'tocsin';
export const CLUSTER = 'cluster';
const PASSWORD_FILE = 'password';
const MAJOR_VERSION = '18';

export function readPassword(folder: string): string {
  return fs.readFileSync(path.join(folder, PASSWORD_FILE), 'utf8').trim();
}

function removeDrafts(folder: string): void {
  const parent = path.dirname(folder);
  for (const name of fs.readdirSync(parent)) {
    if (!name.startsWith(`${path.basename(folder)}.draft-`)) continue;
    fs.rmSync(path.join(parent, name), { recursive: true, force: true, maxRetries: 10 });
  }
}

/** Built under another name and then renamed, so a folder that exists is complete. */
async function create(site: Site, durable: boolean): Promise<void> {
  removeDrafts(site.folder);
  const draft = { ...site, folder: fs.mkdtempSync(`${site.folder}.draft-`) };
  writePrivateFile(path.join(draft.folder, PASSWORD_FILE), randomBytes(24).toString('hex'));
  handOver(draft.folder, site.account);
  const seen = pathForPostgres(draft);
  const cluster = path.join(seen, CLUSTER);
  await runToEnd(draft, 'initdb', [
    `--pgdata=${cluster}`,
    `--username=${DATABASE_NAME}`,
    `--pwfile=${path.join(seen, PASSWORD_FILE)}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // PostgreSQL's own Unicode tables: case folding beyond ASCII, whatever locales the system has.
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    ...(durable ? [] : ['--no-sync']),
  ]);
  const single = ['--single', '-D', cluster, '-c', 'exit_on_error=on', '-c', `fsync=${durable}`, 'postgres'];
  await runToEnd(draft, 'postgres', single, `CREATE DATABASE ${DATABASE_NAME}\n`);
  renameDurably(draft.folder, site.folder);
}

function checkExisting({ folder, account }: Site): void {
  if (!account && process.getuid && fs.statSync(folder).uid !== process.getuid()) {
    throw new StartupError(`${folder} belongs to another user: run Tocsin as before, or change its owner.`);
  }
  const versionFile = path.join(folder, CLUSTER, 'PG_VERSION');
  if (!fs.existsSync(versionFile) || !fs.existsSync(path.join(folder, PASSWORD_FILE))) {
    throw new StartupError(
      `${folder} is not a complete Tocsin database: restore it from a backup, or set TOCSIN_DATA_DIR to another folder.`,
    );
  }
  const version = fs.readFileSync(versionFile, 'utf8').trim();
  if (version !== MAJOR_VERSION) {
    throw new StartupError(
      `${folder} was written by PostgreSQL ${version} and this Tocsin embeds ${MAJOR_VERSION}: run the version of Tocsin that made it.`,
    );
  }
}

/** Makes the database in `folder` if there is none. The caller must be the folder's only user. */
export async function prepareCluster(folder: string, durable: boolean): Promise<Site> {
  const account = accountFor(folder);
  const site = { folder, account, binaries: findBinaries(account) };
  if (!fs.existsSync(folder)) await create(site, durable);
  checkExisting(site);
  // Copying a data folder often loses its owner and modes, on which PostgreSQL insists.
  for (const own of [folder, path.join(folder, CLUSTER)]) fs.chmodSync(own, 0o700);
  handOver(folder, account);
  return site;
}
