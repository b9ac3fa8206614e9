import { createHash, randomUUID } from 'node:crypto';
import { type Answer, bearerOf, type Call, StandIn } from './stand-in';

const TOKEN_LIFE_SECONDS = 3600;

export function oauthError(error: string, description = error, status = 400): Answer {
  return { status, body: { error, error_description: description } };
}

export interface Grant {
  scopes: string[];
  /** A service account, not a person. */
  isApp: boolean;
}

/** The authorization code flow with PKCE, as Microsoft and Google share it. The person always signs in. */
export abstract class OAuthServer extends StandIn {
  readonly account = 'alerts@example.com';
  /** The punctuation is of the kind that real secrets have, and that form encoding changes. */
  readonly client = { id: '0b6f1c52-7d1e-4c0a-9a55-3f6d2a8e4b10', secret: 'client~secret/of+the.stand-in' };
  now = (): Date => new Date();
  consents = true;
  /** Scopes that the person unticks on the consent screen. */
  withheldScopes: string[] = [];
  readonly issuedSecrets: string[] = [];
  private readonly codes = new Map<string, URLSearchParams>();
  private readonly refreshTokens = new Map<string, Grant>();
  private readonly accessTokens = new Map<string, Grant & { expiresAt: number }>();

  /** Whether each use of a refresh token gives a new one. */
  protected abstract readonly rotates: boolean;
  protected abstract grantsOfflineAccess(request: URLSearchParams): boolean;

  /** The refresh tokens presented so far, in order. */
  get refreshes(): string[] {
    return this.callsTo('/token').flatMap(({ body }) => new URLSearchParams(body).get('refresh_token') ?? []);
  }

  revokeAccessTokens(): void {
    this.accessTokens.clear();
  }

  revokeSignIn(): void {
    this.accessTokens.clear();
    this.refreshTokens.clear();
  }

  protected grantOf(call: Call): Grant | undefined {
    const grant = this.accessTokens.get(bearerOf(call));
    return grant && this.now().getTime() < grant.expiresAt ? grant : undefined;
  }

  protected authorize({ url: { searchParams: request } }: Call): Answer {
    const isSound =
      request.get('client_id') === this.client.id &&
      request.get('response_type') === 'code' &&
      request.get('code_challenge_method') === 'S256';
    if (!isSound) return { status: 400, body: 'The sign-in request is not valid.' };
    const back = new URL(request.get('redirect_uri') ?? '');
    back.searchParams.set('state', request.get('state') ?? '');
    if (this.consents) {
      const code = this.newSecret('code');
      this.codes.set(code, request);
      back.searchParams.set('code', code);
    } else back.searchParams.set('error', 'access_denied');
    return { status: 302, headers: { location: back.href } };
  }

  protected token({ body, headers }: Call): Answer {
    if (headers['content-type'] !== 'application/x-www-form-urlencoded') return oauthError('invalid_request');
    const form = new URLSearchParams(body);
    if (form.get('client_id') !== this.client.id || form.get('client_secret') !== this.client.secret) {
      return oauthError('invalid_client', 'The client secret is not valid.', 401);
    }
    if (form.get('grant_type') === 'authorization_code') return this.redeem(form);
    if (form.get('grant_type') !== 'refresh_token') return oauthError('unsupported_grant_type');
    const grant = this.refreshTokens.get(form.get('refresh_token') ?? '');
    return grant ? this.issue(grant, this.rotates) : oauthError('invalid_grant', 'The token was revoked.');
  }

  protected issue(grant: Grant, withRefreshToken: boolean): Answer {
    const accessToken = this.newSecret('access');
    const expiresAt = this.now().getTime() + TOKEN_LIFE_SECONDS * 1000;
    this.accessTokens.set(accessToken, { ...grant, expiresAt });
    const refreshToken = withRefreshToken ? this.newSecret('refresh') : undefined;
    if (refreshToken) this.refreshTokens.set(refreshToken, grant);
    const claims = Buffer.from(JSON.stringify({ email: this.account })).toString('base64url');
    return {
      status: 200,
      body: {
        token_type: 'Bearer',
        access_token: accessToken,
        expires_in: TOKEN_LIFE_SECONDS,
        refresh_token: refreshToken,
        scope: grant.scopes.join(' '),
        id_token: grant.scopes.includes('openid') ? `e30.${claims}.unsigned` : undefined,
      },
    };
  }

  private redeem(form: URLSearchParams): Answer {
    const code = form.get('code') ?? '';
    const request = this.codes.get(code);
    this.codes.delete(code);
    const challenge = createHash('sha256')
      .update(form.get('code_verifier') ?? '')
      .digest('base64url');
    if (
      request?.get('code_challenge') !== challenge ||
      request.get('redirect_uri') !== form.get('redirect_uri')
    ) {
      return oauthError('invalid_grant', 'The code is used up, or belongs to another request.');
    }
    const scopes = (request.get('scope') ?? '')
      .split(' ')
      .filter((name) => !this.withheldScopes.includes(name));
    return this.issue({ scopes, isApp: false }, this.grantsOfflineAccess(request));
  }

  private newSecret(kind: string): string {
    const secret = `${kind}/${randomUUID()}`;
    this.issuedSecrets.push(secret);
    return secret;
  }
}
