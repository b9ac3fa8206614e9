import type { HttpReply, HttpRequest } from '@/lib/platform/network/types';
import { jsonRequest } from '../json-request';
import { MOST_LIST_BYTES } from '../listing';
import { type Failure, isSendFailure, SendFailure } from '../outcome';
import type { KindContext, Vault } from '../context';
import { type StoredTokens, storedTokens, type TokenSlot } from './stored-tokens';

/** Where access tokens come from: a person's refresh token, or a service account's key. */
export interface TokenSource {
  slot: TokenSlot;
  issuedTo: string;
  /** Throws a `SendFailure` if the provider refuses, or there is nothing to renew with. */
  renew(stored: StoredTokens | undefined): Promise<StoredTokens>;
}

/** The provider will never honour this refresh token again. */
function isWithdrawal({ code }: Failure): boolean {
  return code === 'invalid_grant' || code === 'interaction_required';
}

export function tokensOf(vault: Vault, source: Omit<TokenSource, 'renew'>): StoredTokens | undefined {
  const tokens = storedTokens(vault, source.slot);
  return tokens?.issuedTo === source.issuedTo ? tokens : undefined;
}

/** Renews unless the tokens as stored now will do, as they will when another worker came first. */
export async function renewUnless(
  context: KindContext<unknown>,
  source: TokenSource,
  willDo: (tokens: StoredTokens) => boolean,
): Promise<StoredTokens | undefined> {
  let withdrawal: SendFailure | undefined;
  const vault = await context.updateVault(async (stored) => {
    const tokens = tokensOf(stored, source);
    if (tokens && willDo(tokens)) return stored;
    try {
      return { ...stored, [source.slot]: await source.renew(tokens) };
    } catch (error) {
      if (!tokens || !isSendFailure(error) || !isWithdrawal(error.failure)) throw error;
      withdrawal = error;
      return { ...stored, [source.slot]: { ...tokens, accessToken: null, refreshToken: null } };
    }
  });
  if (withdrawal) throw withdrawal;
  return tokensOf(vault, source);
}

async function accessToken(
  context: KindContext<unknown>,
  source: TokenSource,
  refused?: string,
): Promise<string> {
  const now = context.now.getTime();
  const isUntainted = ({ accessToken: token }: StoredTokens): boolean => token !== null && token !== refused;
  const willDo = (tokens: StoredTokens): boolean => isUntainted(tokens) && now < tokens.renewAt;

  let tokens = tokensOf(context.vault, source);
  if (!tokens || !willDo(tokens)) {
    try {
      tokens = await renewUnless(context, source, willDo);
    } catch (error) {
      // Renewing early leaves a margin in which a fault at the token endpoint delays no message.
      const lasting = isSendFailure(error) && error.failure.class !== 'retry';
      if (lasting || !tokens || !isUntainted(tokens) || now >= tokens.expiresAt) throw error;
    }
  }
  if (!tokens?.accessToken) throw new Error('The vault did not keep the renewed token.');
  context.conceal(tokens.accessToken);
  return tokens.accessToken;
}

export type JsonCall = (method: HttpRequest['method'], url: string, body?: object) => Promise<HttpReply>;

/** Calls a JSON API with a bearer token. After a 401 it renews the token and repeats the call, once. */
export function authorisedCalls(context: KindContext<unknown>, source: TokenSource): JsonCall {
  let token: string | undefined;
  return async (method, url, body) => {
    const call = (bearer: string): Promise<HttpReply> => {
      const headers = { authorization: `Bearer ${bearer}` };
      const request = body ? jsonRequest(url, body, headers, method) : { method, url, headers };
      return context.http({ ...request, maxReplyBytes: MOST_LIST_BYTES });
    };
    token ??= await accessToken(context, source);
    const reply = await call(token);
    if (reply.status !== 401) return reply;
    token = await accessToken(context, source, token);
    return call(token);
  };
}
