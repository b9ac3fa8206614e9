import { UserFlow } from '../oauth/user-flow';
import { googleTokenUrl } from './service-account';
import type { GoogleChatAppConfig } from './settings';

const MESSAGES = 'https://www.googleapis.com/auth/chat.messages';

export const googleSignIn = new UserFlow<GoogleChatAppConfig>({
  name: 'Google',
  client: ({ authentication, clientId = '', clientSecret = '' }) =>
    authentication === 'oauth' ? { id: clientId, secret: clientSecret } : undefined,
  endpoints: (context) => ({
    authorize: `${context.baseUrl('GOOGLE_ACCOUNTS', 'https://accounts.google.com')}/o/oauth2/v2/auth`,
    token: googleTokenUrl(context),
  }),
  scopes: () => ['openid', 'email', MESSAGES, 'https://www.googleapis.com/auth/chat.spaces.readonly'],
  essentialScopes: [MESSAGES],
  // Google gives a refresh token only when it has shown the consent screen.
  authorizeParameters: { access_type: 'offline', prompt: 'consent select_account' },
});
