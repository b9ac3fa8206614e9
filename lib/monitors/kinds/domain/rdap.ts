import { z } from 'zod';
import { DAY } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { HttpReply } from '@/lib/platform/network/types';
import type { Runtime } from '@/lib/platform/runtime';
import { followRedirects } from '../redirects';

const IANA_BOOTSTRAP = 'https://data.iana.org/rdap';
const TIMEOUT_MS = 20_000;

const bootstrapSchema = z.object({ services: z.array(z.tuple([z.array(z.string()), z.array(z.string())])) });

const domainSchema = z.object({
  objectClassName: z.literal('domain'),
  status: z.array(z.string()).nullish(),
  events: z.array(z.object({ eventAction: z.string(), eventDate: z.string().nullish() })).nullish(),
});

type Services = z.infer<typeof bootstrapSchema>['services'];

export interface Registration {
  /** Some registries publish none. */
  expiresAt: Date | undefined;
  /** In lower case, such as `client hold`. */
  statuses: string[];
}

function get({ network }: Runtime, base: string, path: string): Promise<HttpReply & { url: string }> {
  return followRedirects(network, {
    method: 'GET',
    url: `${base.replace(/\/+$/, '')}/${path}`,
    headers: { accept: 'application/rdap+json, application/json' },
    timeoutMs: TIMEOUT_MS,
    maxReplyBytes: 1024 * 1024,
    probe: {},
  });
}

function read<Value>(schema: z.ZodType<Value>, reply: HttpReply & { url: string }): Value {
  const { data } = schema.safeParse(parseJsonOrUndefined(reply.text));
  if (reply.status === 200 && data) return data;
  const what = reply.status === 200 ? 'something that is not RDAP' : `HTTP ${reply.status}`;
  throw new AppError('unavailable', `${new URL(reply.url).host} answered with ${what}.`);
}

/** Which registry serves which top-level domain (RFC 9224). Fetched once a day in each process. */
function registries(runtime: Runtime): Promise<Services> {
  const cache = runtime.shared('rdap-bootstrap', (): { services?: Promise<Services>; until: number } => ({
    until: 0,
  }));
  const now = runtime.clock.now().getTime();
  if (cache.services && now < cache.until) return cache.services;
  cache.until = now + DAY;
  cache.services = get(runtime, runtime.settings.baseUrls.RDAP_BOOTSTRAP ?? IANA_BOOTSTRAP, 'dns.json')
    .then((reply) => read(bootstrapSchema, reply).services)
    .catch((error: unknown) => {
      cache.until = 0;
      throw error;
    });
  return cache.services;
}

async function registryOf(runtime: Runtime, domain: string): Promise<string> {
  const [best] = (await registries(runtime))
    .flatMap(([suffixes, urls]) => suffixes.map((suffix) => ({ suffix, urls })))
    .filter(({ suffix }) => domain.endsWith(`.${suffix}`))
    .sort((a, b) => b.suffix.length - a.suffix.length);
  const url = best?.urls.find((each) => each.startsWith('https:')) ?? best?.urls[0];
  if (url && URL.canParse(url)) return url;
  const ending = domain.slice(domain.lastIndexOf('.'));
  throw new AppError(
    'unavailable',
    `No RDAP server is listed for ${ending}. If it has one, name it in the monitor.`,
  );
}

/** Null if the registry does not know the domain. */
export async function lookUpDomain(
  runtime: Runtime,
  domain: string,
  server?: string,
): Promise<Registration | null> {
  const base = server ?? runtime.settings.baseUrls.RDAP ?? (await registryOf(runtime, domain));
  const reply = await get(runtime, base, `domain/${domain}`);
  if (reply.status === 404) return null;
  const { events, status } = read(domainSchema, reply);
  const expiry = Date.parse(events?.find(({ eventAction }) => eventAction === 'expiration')?.eventDate ?? '');
  return {
    expiresAt: Number.isNaN(expiry) ? undefined : new Date(expiry),
    statuses: status?.map((each) => each.toLowerCase()) ?? [],
  };
}
