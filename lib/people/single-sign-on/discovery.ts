import { z } from 'zod';
import { type AppError, invalid } from '@/lib/platform/errors';
import { isNetworkError, type NetworkError } from '@/lib/platform/network/network-error';
import type { Network } from '@/lib/platform/network/types';

/** Tokens that list many groups are large. */
const MAX_REPLY_BYTES = 1024 * 1024;
const BODILESS = [204, 205, 304];

const webAddress = z.url({ protocol: /^https?$/ });
const metadataSchema = z.object({
  issuer: webAddress,
  authorization_endpoint: webAddress,
  token_endpoint: webAddress,
  userinfo_endpoint: webAddress,
});

/** A `fetch` for the OpenID Connect client that goes through the address guard, and follows no redirect. */
export function guardedFetch(network: Network): typeof fetch {
  return async (input, init) => {
    const request = new Request(input, init);
    const isPost = request.method === 'POST';
    const { status, headers, text } = await network.http({
      method: isPost ? 'POST' : 'GET',
      url: request.url,
      headers: Object.fromEntries(request.headers),
      body: isPost ? await request.text() : undefined,
      maxReplyBytes: MAX_REPLY_BYTES,
    });
    return new Response(BODILESS.includes(status) ? null : text, { status, headers });
  };
}

function badIssuer(message: string): AppError {
  return invalid({ field: 'issuer', message });
}

function explainSilence({ fault, host, detail }: NetworkError): string {
  if (fault === 'blocked')
    return `${host} is a private address. Add its range to TOCSIN_ALLOW_PRIVATE_NETWORKS`;
  if (fault === 'plain-http') return 'Must start with https://';
  return `Tocsin could not reach ${host} (${fault}: ${detail})`;
}

/** Asks the provider about itself, and answers with the issuer as the provider spells it. */
export async function confirmIssuer(network: Network, typed: string): Promise<string> {
  const bare = (issuer: string): string => new URL(issuer).href.replace(/\/+$/, '');
  const url = `${bare(typed)}/.well-known/openid-configuration`;
  const reply = await guardedFetch(network)(url).catch((error: unknown) => {
    throw isNetworkError(error) ? badIssuer(explainSilence(error)) : error;
  });
  if (reply.status !== 200) throw badIssuer(`${url} answered with status ${reply.status}`);
  const metadata = metadataSchema.safeParse(await reply.json().catch(() => ({})));
  if (!metadata.success) {
    const missing = String(metadata.error.issues[0]?.path[0] ?? 'issuer');
    throw badIssuer(`${url} does not describe an OpenID Connect provider: it has no ${missing}`);
  }
  const { issuer } = metadata.data;
  if (bare(issuer) !== bare(typed)) throw badIssuer(`The provider calls itself ${issuer}. Use that`);
  return issuer;
}
