import { z } from 'zod';
import { DAY } from '@/lib/platform/clock';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { sha256 } from '@/lib/platform/secrets';
import { oneLine, shorten } from '@/lib/platform/text';
import type { Connection, OAuthFlow } from '../app-types';
import { SendFailure } from '../outcome';
import type { KindContext, Vault } from '../context';
import { renewUnless, type TokenSource } from './access-token';
import { storedTokens } from './stored-tokens';
import { accessFrom, type Issued, requestToken, type TokenEndpoint } from './token-endpoint';
import { connectionFailure, signInErrors } from './token-errors';

/** What differs between providers of the authorization code flow. */
export interface OAuthProvider<Config> {
  name: string;
  /** Undefined when these settings need no sign-in. */
  client(config: Config): { id: string; secret: string; tenant?: string } | undefined;
  endpoints(context: KindContext<Config>): { authorize: string; token: string };
  scopes(config: Config): string[];
  /** Without these nothing can be sent. A person can untick scopes on the consent screen. */
  essentialScopes: string[];
  authorizeParameters: Record<string, string>;
}

/** Far inside every provider's idle limit, and a withdrawn sign-in is noticed within a day. */
const IDLE_MS = DAY;

const claimsSchema = z
  .object({ email: z.string(), preferred_username: z.string(), name: z.string() })
  .partial();

/** Only a label, and straight from the token endpoint, so its signature needs no check. */
function accountOf({ id_token: idToken = '' }: Issued): string | null {
  const payload = Buffer.from(idToken.split('.')[1] ?? '', 'base64url').toString();
  const claims = claimsSchema.safeParse(parseJsonOrUndefined(payload)).data;
  const account = claims?.email ?? claims?.preferred_username ?? claims?.name;
  return account ? shorten(oneLine(account.toWellFormed()), 254) : null;
}

/** Microsoft answers with a scope's short name or its full address, in its own letter case. */
function lacksScope({ scope }: Issued, needed: string): boolean {
  const shortName = (name: string): string | undefined => name.toLowerCase().split('/').at(-1);
  return scope !== undefined && !scope.split(' ').map(shortName).includes(shortName(needed));
}

export class UserFlow<Config> implements OAuthFlow<Config> {
  readonly provider: string;

  constructor(private readonly details: OAuthProvider<Config>) {
    this.provider = details.name;
  }

  connection(config: Config, vault: Vault): Connection {
    if (!this.details.client(config)) return { status: 'not-needed', account: null };
    const tokens = storedTokens(vault, 'userTokens');
    if (!tokens) return { status: 'not-connected', account: null };
    const usable = tokens.refreshToken !== null && tokens.issuedTo === this.issuedTo(config);
    return { status: usable ? 'connected' : 'expired', account: tokens.account };
  }

  authorizeUrl(...[context, request]: Parameters<OAuthFlow<Config>['authorizeUrl']>): string {
    const query = new URLSearchParams({
      client_id: this.details.client(context.config)?.id ?? '',
      response_type: 'code',
      redirect_uri: request.redirectUri,
      scope: this.details.scopes(context.config).join(' '),
      state: request.state,
      code_challenge: request.codeChallenge,
      code_challenge_method: 'S256',
      ...this.details.authorizeParameters,
    });
    return `${this.details.endpoints(context).authorize}?${query.toString()}`;
  }

  async exchange(...[context, grant]: Parameters<OAuthFlow<Config>['exchange']>): Promise<void> {
    const issued = await this.request(context, {
      grant_type: 'authorization_code',
      code: grant.code,
      redirect_uri: grant.redirectUri,
      code_verifier: grant.codeVerifier,
    });
    if (this.details.essentialScopes.some((scope) => lacksScope(issued, scope))) {
      throw new SendFailure(connectionFailure('missing_scope', this.provider));
    }
    if (!issued.refresh_token) throw new SendFailure(connectionFailure('no_refresh_token', this.provider));
    const userTokens = {
      ...accessFrom(issued, context.now),
      issuedTo: this.issuedTo(context.config),
      refreshToken: issued.refresh_token,
      account: accountOf(issued),
    };
    await context.updateVault((stored) => ({ ...stored, userTokens }));
  }

  async keepAlive(context: KindContext<Config>): Promise<void> {
    if (this.connection(context.config, context.vault).status !== 'connected') return;
    const isRecent = ({ renewedAt = 0 } = {}): boolean => context.now.getTime() - renewedAt < IDLE_MS;
    if (isRecent(storedTokens(context.vault, 'userTokens'))) return;
    await renewUnless(
      context,
      this.tokenSource(context),
      (tokens) => !tokens.refreshToken || isRecent(tokens),
    );
  }

  tokenSource(context: KindContext<Config>): TokenSource {
    return {
      slot: 'userTokens',
      issuedTo: this.issuedTo(context.config),
      renew: async (stored) => {
        if (!stored?.refreshToken) {
          const never = !stored && !storedTokens(context.vault, 'userTokens');
          throw new SendFailure(
            connectionFailure(never ? 'not_connected' : 'sign_in_expired', this.provider),
          );
        }
        const issued = await this.request(context, {
          grant_type: 'refresh_token',
          refresh_token: stored.refreshToken,
        });
        const refreshToken = issued.refresh_token ?? stored.refreshToken;
        return { ...stored, ...accessFrom(issued, context.now), refreshToken };
      },
    };
  }

  /** The secret is left out: a sign-in outlives a change of secret. */
  private issuedTo(config: Config): string {
    const client = this.details.client(config);
    return sha256(JSON.stringify([this.provider, client?.id, client?.tenant]));
  }

  private request(context: KindContext<Config>, fields: Record<string, string>): Promise<Issued> {
    const { id = '', secret = '' } = this.details.client(context.config) ?? {};
    const endpoint: TokenEndpoint = {
      provider: this.provider,
      url: this.details.endpoints(context).token,
      errors: signInErrors(this.provider),
    };
    return requestToken(context, endpoint, { ...fields, client_id: id, client_secret: secret });
  }
}
