import { once } from 'node:events';
import net from 'node:net';

interface Link {
  client: net.Socket;
  server: net.Socket;
  silent: boolean;
}

function addressOf(url: URL): net.NetConnectOpts {
  const socketFolder = url.searchParams.get('host');
  return socketFolder
    ? { path: `${socketFolder}/.s.PGSQL.${url.port}` }
    : { host: url.hostname, port: Number(url.port) };
}

/** Stands between Tocsin and its database on loopback, as a network that can fail. */
export async function startDatabaseProxy(databaseUrl: string) {
  const links = new Set<Link>();
  let swallowsNew = false;

  const proxy = net.createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    const server = net.connect(addressOf(new URL(databaseUrl))).setNoDelay();
    const link = { client, server, silent: swallowsNew };
    links.add(link);
    for (const [from, to] of [
      [client, server],
      [server, client],
    ] as const) {
      from.on('data', (chunk) => link.silent || to.write(chunk));
      from.on('end', () => link.silent || to.end());
      from.on('error', () => undefined);
      from.on('close', () => {
        if (link.silent) return;
        to.destroySoon();
        links.delete(link);
      });
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${(proxy.address() as net.AddressInfo).port}`;
  url.searchParams.delete('host');

  /** Every open connection drops what either end sends, for ever. Neither end is told, even when the other hangs up. */
  function silence() {
    for (const link of links) link.silent = true;
  }

  return {
    url: url.href,
    silence,
    /** Silences new connections too, for as long as `meanwhile` takes. */
    async blackOut(meanwhile: () => Promise<unknown>) {
      swallowsNew = true;
      silence();
      await meanwhile().finally(() => (swallowsNew = false));
    },
    /** Gives the database back the places of silenced connections. Tocsin's ends stay as they are. */
    freeServerEnds() {
      for (const { silent, server } of links) if (silent) server.destroy();
    },
    close() {
      proxy.close();
      for (const { client, server } of links) for (const socket of [client, server]) socket.destroy();
    },
  };
}
