import type { Socket } from 'node:net';
import { Agent, buildConnector, ProxyAgent } from 'undici';
import { messageOf } from '../errors';
import type { Settings } from '../settings';
import { type Guard, openSocket, permittedAddresses, pinnedTo, systemResolver } from './guarded-socket';
import { exchange } from './http-exchange';
import { isNetworkError, NetworkError, toNetworkError } from './network-error';
import { createProbes } from './probes';
import { bypassesProxy } from './proxy-bypass';
import { sendSmtp } from './smtp';
import type { HttpReply, HttpRequest, Network, Resolver } from './types';

function bareHost(hostname: string): string {
  return hostname.replace(/^\[|\]$/g, '');
}

function tlsOptions({
  probe,
  timeoutMs,
}: Pick<HttpRequest, 'probe' | 'timeoutMs'>): buildConnector.BuildOptions {
  return probe
    ? { ca: probe.caCertificate, rejectUnauthorized: !probe.acceptAnyCertificate, timeout: timeoutMs }
    : {};
}

function guardedConnector(
  guard: Guard,
  only: Pick<HttpRequest, 'probe' | 'timeoutMs'> = {},
): buildConnector.connector {
  const startTls = buildConnector(tlsOptions(only));
  return (options, done) => {
    const secure = options.protocol === 'https:';
    const port = Number(options.port) || (secure ? 443 : 80);
    const limits = { plainHttp: !secure && !only.probe, timeoutMs: only.timeoutMs };
    openSocket(guard, bareHost(options.hostname), port, limits).then(
      (socket) => (secure ? startTls({ ...options, httpSocket: socket }, done) : done(null, socket)),
      (error: Error) => done(error, null),
    );
  };
}

/** The proxy picks the address, so this is the nearest check. A name that only the proxy knows passes. */
async function checkBeforeProxy(guard: Guard, host: string, plainHttp = false): Promise<void> {
  await permittedAddresses(guard, host, plainHttp).catch((error: unknown) => {
    if (isNetworkError(error) && ['blocked', 'plain-http'].includes(error.fault)) throw error;
  });
}

function blameProxy(error: unknown, target: URL, proxyUrl: string): NetworkError {
  const found = toNetworkError(error, target.host);
  const isAboutTarget = ['blocked', 'plain-http', 'timeout', 'certificate', 'tls', 'reset'].includes(
    found.fault,
  );
  return isAboutTarget ? found : new NetworkError('proxy', new URL(proxyUrl).host, messageOf(error));
}

/** Unlike the server's own proxy, one that a request names was not chosen by the operator. */
async function throughProxy(guard: Guard, proxyUrl: string, request: HttpRequest): Promise<HttpReply> {
  const url = new URL(request.url);
  let agent: ProxyAgent | undefined;
  try {
    await checkBeforeProxy(guard, bareHost(url.hostname), url.protocol === 'http:');
    const addresses = await permittedAddresses(guard, bareHost(new URL(proxyUrl).hostname));
    // Plain HTTP is forwarded, since proxies commonly tunnel only to port 443.
    agent = new ProxyAgent({ uri: proxyUrl, proxyTunnel: false, proxyTls: pinnedTo(addresses) });
    return await exchange(agent, url, request);
  } catch (error) {
    throw blameProxy(error, url, proxyUrl);
  } finally {
    void agent?.destroy();
  }
}

export function createNetwork(
  { allowedNetworks, proxy }: Pick<Settings, 'allowedNetworks' | 'proxy'>,
  resolver: Resolver = systemResolver,
): Network {
  const guard = { allowedNetworks, resolver };
  const direct = new Agent({ connect: guardedConnector(guard) });
  const tunnel = proxy && new ProxyAgent(proxy.url);

  async function http(request: HttpRequest): Promise<HttpReply> {
    if (request.proxy) return throughProxy(guard, request.proxy, request);
    const url = new URL(request.url);
    const host = bareHost(url.hostname);
    const proxied =
      tunnel && url.protocol === 'https:' && !bypassesProxy(proxy.bypass, host, Number(url.port) || 443);
    // A kept connection would hide a listener that has gone, or a certificate that has changed.
    const own =
      request.probe &&
      (proxied
        ? new ProxyAgent({ uri: proxy.url, requestTls: tlsOptions(request) })
        : new Agent({ connect: guardedConnector(guard, request) }));
    try {
      if (proxied) await checkBeforeProxy(guard, host);
      return await exchange(own ?? (proxied ? tunnel : direct), url, request);
    } catch (error) {
      throw proxied ? blameProxy(error, url, proxy.url) : toNetworkError(error, url.host);
    } finally {
      void own?.destroy();
    }
  }

  const tcp = (host: string, port: number, timeoutMs?: number): Promise<Socket> =>
    openSocket(guard, bareHost(host), port, { timeoutMs });

  return {
    http,
    tcp,
    smtp: (request) => sendSmtp(tcp, request),
    probes: createProbes(guard),
    async close() {
      await Promise.all([direct.destroy(), tunnel?.destroy()]);
    },
  };
}
