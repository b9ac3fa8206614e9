import { type Answer, type Call, StandIn } from './stand-in';

interface Registration {
  expiresAt?: string;
  status?: string[];
}

const RDAP = { 'content-type': 'application/rdap+json' };

/** IANA's list of registries (RFC 9224) and, under `/registry/`, the one for `.com` and `.uk` (RFC 7480, 9083). */
export class RdapStandIn extends StandIn {
  readonly domains = new Map<string, Registration>();

  protected answer({ method, url }: Call): Answer {
    if (method !== 'GET') return { status: 405 };
    if (url.pathname === '/dns.json')
      return {
        status: 200,
        body: { version: '1.0', services: [[['com', 'uk'], [`${this.url}/registry/`]]] },
      };
    const name = /^\/registry\/domain\/([a-z\d.-]+)$/i.exec(url.pathname)?.[1];
    if (!name) return { status: 400, headers: RDAP, body: { errorCode: 400, title: 'Bad Request' } };
    const found = this.domains.get(name.toLowerCase());
    if (!found) return { status: 404, headers: RDAP, body: { errorCode: 404, title: 'Not Found' } };
    const events = [
      { eventAction: 'registration', eventDate: '1995-08-14T04:00:00Z' },
      ...(found.expiresAt ? [{ eventAction: 'expiration', eventDate: found.expiresAt }] : []),
    ];
    const domain = {
      objectClassName: 'domain',
      ldhName: name.toUpperCase(),
      status: found.status ?? ['active'],
    };
    return { status: 200, headers: RDAP, body: { rdapConformance: ['rdap_level_0'], ...domain, events } };
  }
}
