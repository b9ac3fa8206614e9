import { oauthError, type OAuthServer } from '../support/stand-ins/oauth-server';
import type { Answer } from '../support/stand-ins/stand-in';
import type { RunningService } from './fixture';

export type OAuthRefusal = Answer & { atTokenEndpoint?: boolean };

export const tokenError = (status: number) => (code: string) => ({
  ...oauthError(code, code, status),
  atTokenEndpoint: true,
});

export function controlsOf(
  service: OAuthServer & { messages: unknown[] },
): Pick<RunningService<OAuthRefusal>, 'accepted' | 'refuse' | 'close'> {
  return {
    accepted: () => service.messages.length,
    refuse(refusal) {
      if (refusal.atTokenEndpoint) service.revokeAccessTokens();
      service.failNext(refusal.atTokenEndpoint ? '/token' : '/messages', refusal);
      // The call is repeated with a new token.
      if (refusal.status === 401) service.failNext('/messages', refusal);
    },
    close: () => service.close(),
  };
}
