import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import net from 'node:net';
import pg from 'pg';
import { inject } from 'vitest';
import { queryOnce, urlOfDatabase } from './database-server';

/**
 * An empty PostgreSQL database that stands for an application's, owned by a role of its own. A data source
 * cannot use the test server's Unix socket, so a port on 127.0.0.1 leads there.
 */
export async function createAppDatabase(serverUrl = inject('postgresUrl')) {
  const name = `app_${randomBytes(6).toString('hex')}`;
  const password = randomBytes(12).toString('hex');
  await queryOnce(serverUrl, `CREATE ROLE ${name} LOGIN PASSWORD '${password}'`);
  await queryOnce(serverUrl, `CREATE DATABASE ${name} OWNER ${name} TEMPLATE template0`);

  const { host, port } = new pg.Client(serverUrl);
  const sockets = new Set<net.Socket>();
  const relay = net.createServer({ noDelay: true }, (near) => {
    const far = host.startsWith('/') ? net.connect(`${host}/.s.PGSQL.${port}`) : net.connect(port, host);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => (sockets.delete(from), to.end()));
      from.pipe(to);
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  const url = `postgres://${name}:${password}@127.0.0.1:${(relay.address() as net.AddressInfo).port}/${name}`;

  const connect = () => new pg.Client(url).on('error', () => undefined).connect();
  const own = await connect();
  return {
    name,
    password,
    url,
    /** The same database, as the server's superuser. */
    superuserUrl: urlOfDatabase(serverUrl, name),
    /** Another connection, for a transaction that stays open. */
    connect,
    query: async (text: string, values?: unknown[]) => (await own.query(text, values)).rows,
    async drop() {
      relay.close();
      for (const socket of sockets) socket.destroy();
      await queryOnce(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`);
      await queryOnce(serverUrl, `DROP ROLE ${name}`);
    },
  };
}
