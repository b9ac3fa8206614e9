export interface TeamsChannel {
  teamId: string;
  channelId: string;
  /** As the link spells it. */
  name?: string;
}

const TEAM_ID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const CHANNEL_ID = /^19:[\w=.-]+@thread\.\w+$/;

function decoded(part = ''): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Reads what "Get link to channel" gives in Teams, or `TEAM-ID/CHANNEL-ID`. */
export function parseChannelLink(text: string): TeamsChannel | undefined {
  const url = URL.parse(text.replaceAll('&amp;', '&'));
  const [, linked, name] = /\/l\/channel\/([^/]+)(?:\/([^/]+))?/.exec(url?.pathname ?? '') ?? [];
  const [teamId, channelId] = linked ? [url?.searchParams.get('groupId'), linked] : text.split('/');
  const channel = {
    teamId: teamId?.trim().toLowerCase() ?? '',
    channelId: decoded(channelId?.trim()),
    name: name && decoded(name),
  };
  return TEAM_ID.test(channel.teamId) && CHANNEL_ID.test(channel.channelId) ? channel : undefined;
}

/** A link is what the directory stores too, since it holds the channel's name beside both ids. */
export function channelLink({ teamId, channelId, name = '' }: TeamsChannel): string {
  const path = [channelId, name].map(encodeURIComponent).join('/');
  return `https://teams.microsoft.com/l/channel/${path}?groupId=${teamId}`;
}
