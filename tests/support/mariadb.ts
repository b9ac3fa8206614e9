import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import mysql from 'mysql2/promise';
import { freePort } from '@/bin/ports';
import { findProgram } from '../peers/peer-program';
import { runProcess } from './instance-process';
import { testCertificate } from './mail-server';

const SMALL = [
  '--innodb-buffer-pool-size=32M',
  '--innodb-log-file-size=8M',
  '--innodb-flush-log-at-trx-commit=0',
  '--innodb-doublewrite=0',
  '--debug-no-sync',
];

/** MariaDB on 127.0.0.1, in a folder of its own. It offers TLS, with `certificate`. */
export async function startMariaDb() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tocsin-mariadb-'));
  const inside = (name: string) => path.join(folder, name);
  const [port, password, { cert, private: key }] = [
    await freePort(),
    randomBytes(12).toString('hex'),
    await testCertificate(),
  ];
  fs.writeFileSync(inside('cert.pem'), cert);
  fs.writeFileSync(inside('key.pem'), key);
  fs.writeFileSync(
    inside('init.sql'),
    `CREATE USER app@'127.0.0.1' IDENTIFIED BY '${password}';\nGRANT ALL ON *.* TO app@'127.0.0.1' WITH GRANT OPTION;\n`,
  );
  const asRoot = process.getuid?.() === 0 ? ['--user=root'] : [];
  const common = ['--no-defaults', `--datadir=${inside('data')}`, ...asRoot, ...SMALL];
  const install = findProgram('mariadb-server', ['mariadb-install-db']);
  const installed = spawnSync(install, [...common, '--skip-test-db', '--skip-name-resolve'], {
    encoding: 'utf8',
  });
  if (installed.status !== 0) throw new Error(`mariadb-install-db failed: ${installed.stderr}`);

  const server = runProcess(
    findProgram('mariadb-server', ['mariadbd']),
    [
      ...common,
      '--bind-address=127.0.0.1',
      `--port=${port}`,
      `--socket=${inside('socket')}`,
      `--pid-file=${inside('pid')}`,
      `--init-file=${inside('init.sql')}`,
      `--ssl-cert=${inside('cert.pem')}`,
      `--ssl-key=${inside('key.pem')}`,
      '--skip-name-resolve',
      '--character-set-server=utf8mb4',
    ],
    {},
  );
  const connections: mysql.Connection[] = [];
  async function connect(database?: string) {
    const options = { host: '127.0.0.1', port, user: 'app', password, database };
    const connection = await mysql.createConnection({
      ...options,
      multipleStatements: true,
      dateStrings: true,
    });
    connections.push(connection.on('error', () => undefined));
    return connection;
  }
  await server.until('starting MariaDB', () => connect().then(Boolean, () => false));

  let count = 0;
  return {
    port,
    certificate: cert,
    /** An empty database: the URL for a data source, and a connection that stands for the application. */
    async createDatabase() {
      const name = `app_${++count}`;
      await connections[0].query(`CREATE DATABASE ${name}`);
      const own = await connect(name);
      return {
        name,
        url: `mysql://app:${password}@127.0.0.1:${port}/${name}`,
        connect: () => connect(name),
        query: async (text: string, values?: unknown[]) => (await own.query(text, values))[0] as any[],
      };
    },
    async stop() {
      for (const connection of connections) connection.destroy();
      await server.stop();
      fs.rmSync(folder, { recursive: true, force: true });
    },
  };
}
