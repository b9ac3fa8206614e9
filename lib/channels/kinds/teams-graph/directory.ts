import { z } from 'zod';
import { readReply } from '../app-reply';
import type { Directory, DirectoryChoice } from '../app-types';
import { readListing } from '../listing';
import { isSendFailure } from '../outcome';
import { graphCalls } from './api';
import { channelLink } from './channel-link';
import type { TeamsGraphConfig } from './settings';
import { microsoftSignIn } from './sign-in';

const namedSchema = z.object({ id: z.string(), displayName: z.string() });
const pageSchema = z.object({ value: z.array(namedSchema), '@odata.nextLink': z.url().optional() });

type Named = z.output<typeof namedSchema>;

/** An account can stay a member of a team whose channels it may not list, such as an archived one. */
function skipClosedTeam(error: unknown): Named[] {
  if (isSendFailure(error) && ['http_403', 'http_404'].includes(error.failure.code)) return [];
  throw error;
}

export const teamsDirectory: Directory<TeamsGraphConfig> = {
  field: 'destination',
  async choices(context, fresh) {
    const call = graphCalls(context);
    const { account } = microsoftSignIn.connection(context.config, context.vault);
    const list = (path: string): Promise<Named[]> => {
      const page = async (query = ''): Promise<{ items: Named[]; next: string | undefined }> => {
        const reply = readReply('Microsoft Graph', pageSchema, await call('GET', path + query));
        // Only the link's query is followed, so the token goes nowhere but to Graph.
        const next = reply['@odata.nextLink'];
        return { items: reply.value, next: next && new URL(next).search };
      };
      return readListing(context, { key: `teams:${account}:${path}`, page }, fresh);
    };

    const choices: DirectoryChoice[] = [];
    for (const team of await list('/me/joinedTeams')) {
      const channels = await list(`/teams/${encodeURIComponent(team.id)}/channels`).catch(skipClosedTeam);
      for (const { id, displayName: name } of channels) {
        const value = channelLink({ teamId: team.id, channelId: id, name });
        choices.push({ value, label: `${team.displayName} › ${name}` });
      }
    }
    return choices;
  },
};
