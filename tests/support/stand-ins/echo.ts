import { readdirSync, readFileSync } from 'node:fs';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { type Answer, type Call, StandIn } from './stand-in';

const KINDS = fileURLToPath(new URL('../../../lib/channels/kinds/', import.meta.url));

/** The worst of services: it refuses everything, and quotes the request, credentials included. */
export class EchoStandIn extends StandIn {
  status = 500;
  /** What it adds to each quotation. */
  alsoSays = '';
  /** If set, it is a token endpoint that grants these. */
  grants?: () => { access_token: string; refresh_token: string };

  /** Settings that put it in place of every provider. */
  baseUrls() {
    const files = readdirSync(KINDS, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.ts'),
    );
    const calls = files.flatMap((file) => [
      ...readFileSync(KINDS + file, 'utf8').matchAll(/baseUrl\(\s*'(\w+)'/g),
    ]);
    return Object.fromEntries(calls.map(([, name]) => [`TOCSIN_BASE_URL_${name}`, this.url]));
  }

  protected answer({ url, headers, body }: Call): Answer {
    if (url.pathname === '/.well-known/openid-configuration') {
      const endpoints = ['authorization', 'token', 'userinfo'].map((name) => [
        `${name}_endpoint`,
        `${this.url}/${name}`,
      ]);
      return { status: 200, body: { issuer: this.url, ...Object.fromEntries(endpoints) } };
    }
    if (this.grants && url.pathname.endsWith('/token'))
      return { status: 200, body: { ...this.grants(), expires_in: 3600 } };
    const quoted = [
      this.alsoSays,
      headers.authorization,
      url.href,
      unescape(url.href),
      JSON.stringify(headers),
      body,
    ].join(' ');
    return {
      status: this.status,
      body: { error: quoted, error_description: quoted, description: quoted, message: quoted },
    };
  }
}
