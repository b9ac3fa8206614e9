import { Resolver } from 'node:dns/promises';
import { codeOf } from '../../errors';
import { formatEndpoint } from '../endpoint';
import type { Guard } from '../guarded-socket';
import { checkedAddress, startDeadline } from './deadline';
import type { DnsAnswer, DnsProbe, RecordType } from './types';

const TRIES = 3;

const READERS: Record<RecordType, (resolver: Resolver, name: string) => Promise<string[]>> = {
  A: (resolver, name) => resolver.resolve4(name),
  AAAA: (resolver, name) => resolver.resolve6(name),
  CNAME: (resolver, name) => resolver.resolveCname(name),
  NS: (resolver, name) => resolver.resolveNs(name),
  PTR: (resolver, name) => resolver.resolvePtr(name),
  TXT: async (resolver, name) => (await resolver.resolveTxt(name)).map((parts) => parts.join('')),
  MX: async (resolver, name) =>
    (await resolver.resolveMx(name)).map(({ priority, exchange }) => `${priority} ${exchange || '.'}`),
  SRV: async (resolver, name) =>
    (await resolver.resolveSrv(name)).map((srv) => `${srv.priority} ${srv.weight} ${srv.port} ${srv.name}`),
  CAA: async (resolver, name) =>
    (await resolver.resolveCaa(name)).map(({ critical, ...tags }) =>
      [critical, ...(Object.entries(tags).find(([tag]) => tag !== 'type') ?? [])].join(' '),
    ),
  SOA: async (resolver, name) => {
    const { nsname, hostmaster, serial } = await resolver.resolveSoa(name);
    return [`${nsname} ${hostmaster} ${serial}`];
  },
};

const REFUSALS: Record<string, DnsAnswer['refusal']> = {
  ENOTFOUND: 'no-name',
  ENODATA: 'no-records',
  ESERVFAIL: 'server-failure',
  EREFUSED: 'refused',
};

function asRefusal(error: unknown): DnsAnswer {
  const refusal = REFUSALS[codeOf(error) ?? ''];
  if (!refusal) throw error;
  return { records: [], refusal };
}

export async function probeDns(
  guard: Guard,
  { name, type, server, timeoutMs }: DnsProbe,
): Promise<DnsAnswer> {
  const deadline = startDeadline(server ? formatEndpoint(server) : 'The name server', timeoutMs);
  // One for each question, so that no answer comes from a cache.
  const resolver = new Resolver({ timeout: Math.ceil(timeoutMs / TRIES), tries: TRIES });
  if (server) {
    const host = await checkedAddress(guard, server.host, deadline);
    resolver.setServers([formatEndpoint({ host, port: server.port })]);
  }
  try {
    const answer = READERS[type](resolver, name).then(
      (records): DnsAnswer => (records.length > 0 ? { records } : { records, refusal: 'no-records' }),
      asRefusal,
    );
    return await deadline.race(answer);
  } finally {
    resolver.cancel();
  }
}
