import { UserFlow } from '../oauth/user-flow';
import type { TeamsGraphConfig } from './settings';

const SEND = 'ChannelMessage.Send';
const SCOPES = ['openid', 'profile', 'offline_access', SEND, 'Team.ReadBasic.All', 'Channel.ReadBasic.All'];

export const microsoftSignIn = new UserFlow<TeamsGraphConfig>({
  name: 'Microsoft',
  client: ({ clientId, clientSecret, tenant }) => ({ id: clientId, secret: clientSecret, tenant }),
  endpoints(context) {
    const login = context.baseUrl('MICROSOFT_LOGIN', 'https://login.microsoftonline.com');
    const root = `${login}/${context.config.tenant}/oauth2/v2.0`;
    return { authorize: `${root}/authorize`, token: `${root}/token` };
  },
  scopes: ({ editCards }) => (editCards ? [...SCOPES, 'ChannelMessage.ReadWrite'] : SCOPES),
  essentialScopes: [SEND],
  // Posts appear under this account's name, so it is seldom the one that the browser is signed in to.
  authorizeParameters: { prompt: 'select_account', response_mode: 'query' },
});
