import { z } from 'zod';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { type Grant, OAuthServer } from './oauth-server';
import type { Answer, Call } from './stand-in';

const MOST_MESSAGE_BYTES = 28_000;
const PAGE_SIZE = 2;

export const PLATFORM_TEAM = {
  id: '6a1d3c0e-52b7-4f8e-8c43-0d9e7b5a2f61',
  displayName: 'Platform',
  channels: [
    { id: '19:general1@thread.tacv2', displayName: 'General' },
    { id: '19:deploys2@thread.tacv2', displayName: 'Deploys' },
    { id: '19:alerts3@thread.tacv2', displayName: 'Alerts & pages' },
  ],
};

const TEAMS = [
  PLATFORM_TEAM,
  {
    id: 'c2f08b19-3e64-4a7d-b1a0-95e4d6c7f382',
    displayName: 'Support',
    channels: [{ id: '19:general4@thread.tacv2', displayName: 'General' }],
  },
];

const attachmentSchema = z.strictObject({
  id: z.string(),
  contentType: z.literal('application/vnd.microsoft.card.adaptive'),
  content: z.string().refine((card) => parseJsonOrUndefined(card) !== undefined),
});

const messageSchema = z
  .strictObject({
    summary: z.string().optional(),
    body: z.strictObject({ contentType: z.enum(['text', 'html']), content: z.string().min(1) }),
    attachments: z.array(attachmentSchema).default([]),
  })
  .refine(({ body, attachments }) =>
    attachments.every(({ id }) => body.content.includes(`<attachment id="${id}">`)),
  );

export interface TeamsMessage extends z.output<typeof messageSchema> {
  id: string;
  channelId: string;
  replyToId?: string;
}

export function graphError(status: number, code: string, message = code): Answer {
  return { status, body: { error: { code, message } } };
}

/** Microsoft's sign-in service and the part of Graph that posts to Teams, at one address. */
export class MicrosoftStandIn extends OAuthServer {
  messages: TeamsMessage[] = [];
  protected readonly rotates = true;

  protected grantsOfflineAccess(request: URLSearchParams): boolean {
    return request.get('scope')?.split(' ').includes('offline_access') ?? false;
  }

  protected answer(call: Call): Answer {
    const path = decodeURIComponent(call.url.pathname);
    if (path.endsWith('/oauth2/v2.0/authorize')) return this.authorize(call);
    if (path.endsWith('/oauth2/v2.0/token')) return this.token(call);

    const grant = this.grantOf(call);
    if (!grant) return graphError(401, 'InvalidAuthenticationToken');
    if (path === '/v1.0/me/joinedTeams') return this.list(call, grant, 'Team.ReadBasic.All', TEAMS);
    const [, teamId, channelId, messageId] =
      /^\/v1\.0\/teams\/([^/]+)\/channels(?:\/([^/]+)\/messages(?:\/([^/]+)(?:\/replies)?)?)?$/.exec(path) ??
      [];
    const team = TEAMS.find(({ id }) => id === teamId);
    if (team && !channelId) return this.list(call, grant, 'Channel.ReadBasic.All', team.channels);
    const channel = team?.channels.find(({ id }) => id === channelId);
    return channel ? this.write(call, grant, channel.id, messageId) : graphError(404, 'NotFound');
  }

  private list(
    { url }: Call,
    grant: Grant,
    scope: string,
    all: { id: string; displayName: string }[],
  ): Answer {
    if (!grant.scopes.includes(scope)) return graphError(403, 'Forbidden', `Missing scope ${scope}`);
    const start = Number(url.searchParams.get('$skiptoken'));
    const end = start + PAGE_SIZE;
    const value = all.slice(start, end).map(({ id, displayName }) => ({ id, displayName }));
    const next = end < all.length ? `${url.origin}${url.pathname}?$skiptoken=${end}` : undefined;
    return { status: 200, body: { value, '@odata.nextLink': next } };
  }

  private write(call: Call, grant: Grant, channelId: string, messageId: string | undefined): Answer {
    const isEdit = call.method === 'PATCH';
    const scope = isEdit ? 'ChannelMessage.ReadWrite' : 'ChannelMessage.Send';
    if (!grant.scopes.includes(scope)) return graphError(403, 'Forbidden', `Missing scope ${scope}`);
    if (Buffer.byteLength(call.body) > MOST_MESSAGE_BYTES) return graphError(413, 'RequestEntityTooLarge');
    const content = messageSchema.safeParse(parseJsonOrUndefined(call.body)).data;
    if (!content) return graphError(400, 'BadRequest', 'The message is not valid.');

    const earlier = this.messages.find(
      (message) => message.id === messageId && message.channelId === channelId,
    );
    if (messageId && !earlier) return graphError(404, 'NotFound');
    if (isEdit && earlier) {
      Object.assign(earlier, content);
      return { status: 204 };
    }
    const id = String(1_700_000_000_000 + this.calls.length);
    this.messages.push({ ...content, id, channelId, replyToId: messageId });
    return { status: 201, body: { id, webUrl: `https://teams.microsoft.com/l/message/${channelId}/${id}` } };
  }
}
