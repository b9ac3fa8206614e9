import { GoogleStandIn } from '../support/stand-ins/google';
import { MicrosoftStandIn, PLATFORM_TEAM } from '../support/stand-ins/microsoft';
import type { OAuthServer } from '../support/stand-ins/oauth-server';

export const TEAMS_DESTINATION = `${PLATFORM_TEAM.id}/19:alerts3@thread.tacv2`;

export async function startMicrosoft() {
  const service = await new MicrosoftStandIn().start();
  const { id: clientId, secret: clientSecret } = service.client;
  return {
    service,
    env: { TOCSIN_BASE_URL_MICROSOFT_LOGIN: service.url, TOCSIN_BASE_URL_MICROSOFT_GRAPH: service.url },
    kind: 'teams-graph',
    config: { tenant: 'example.com', clientId, clientSecret, destination: TEAMS_DESTINATION },
  };
}

export async function startGoogle() {
  const service = await new GoogleStandIn().start();
  const { id: clientId, secret: clientSecret } = service.client;
  return {
    service,
    env: {
      TOCSIN_BASE_URL_GOOGLE_ACCOUNTS: service.url,
      TOCSIN_BASE_URL_GOOGLE_OAUTH: service.url,
      TOCSIN_BASE_URL_GOOGLE_CHAT: service.url,
    },
    kind: 'google-chat-app',
    config: { clientId, clientSecret, destination: 'spaces/AAAAalerts' },
  };
}

/** Plays the browser at the provider, and answers with the address that it is sent back to. */
export function signInAt(service: OAuthServer, url: string): URL {
  const { headers } = service.receive({ method: 'GET', url: new URL(url), headers: {}, body: '' });
  return new URL(headers!.location!);
}
