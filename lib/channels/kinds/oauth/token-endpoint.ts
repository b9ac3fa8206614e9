import { z } from 'zod';
import { MINUTE, SECOND } from '@/lib/platform/clock';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import type { ErrorTable } from '../classify';
import { SendFailure } from '../outcome';
import type { KindContext } from '../context';
import type { StoredTokens } from './stored-tokens';
import { tokenFailure } from './token-errors';

const RENEW_EARLY_MS = 5 * MINUTE;
const SECRET_FIELDS = ['client_secret', 'refresh_token', 'code', 'code_verifier', 'assertion'];

const issuedSchema = z.object({
  access_token: z.string().min(1),
  expires_in: z.coerce.number().positive().catch(3600),
  refresh_token: z.string().min(1).optional().catch(undefined),
  id_token: z.string().optional().catch(undefined),
  scope: z.string().optional().catch(undefined),
});

export type Issued = z.output<typeof issuedSchema>;

export interface TokenEndpoint {
  provider: string;
  url: string;
  errors: ErrorTable;
}

/** One request to a token endpoint, whatever the grant. Throws a `SendFailure` if no token comes. */
export async function requestToken(
  context: KindContext<unknown>,
  { provider, url, errors }: TokenEndpoint,
  fields: Record<string, string>,
): Promise<Issued> {
  for (const secret of SECRET_FIELDS.flatMap((name) => fields[name] ?? [])) context.conceal(secret);
  const reply = await context.http({
    method: 'POST',
    url,
    headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json' },
    body: new URLSearchParams(fields).toString(),
  });
  const issued = issuedSchema.safeParse(parseJsonOrUndefined(reply.text)).data;
  if (reply.status !== 200 || !issued)
    throw new SendFailure(tokenFailure(provider, errors, reply, context.now));
  for (const token of [issued.access_token, issued.refresh_token, issued.id_token]) {
    if (token) context.conceal(token);
  }
  return issued;
}

export function accessFrom(
  issued: Issued,
  now: Date,
): Pick<StoredTokens, 'accessToken' | 'expiresAt' | 'renewAt' | 'renewedAt'> {
  const lifeMs = issued.expires_in * SECOND;
  const expiresAt = now.getTime() + lifeMs;
  const renewAt = expiresAt - Math.min(RENEW_EARLY_MS, lifeMs / 2);
  return { accessToken: issued.access_token, expiresAt, renewAt, renewedAt: now.getTime() };
}
