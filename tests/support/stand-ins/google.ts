import { createVerify, generateKeyPairSync } from 'node:crypto';
import { z } from 'zod';
import { parseJsonOrUndefined } from '@/lib/platform/json';
import { type Grant, oauthError, OAuthServer } from './oauth-server';
import type { Answer, Call } from './stand-in';

const SCOPE = 'https://www.googleapis.com/auth/';
const MOST_MESSAGE_BYTES = 32_000;
const PAGE_SIZE = 2;

const SPACES = [
  { name: 'spaces/AAAAgeneral', displayName: 'General', spaceType: 'SPACE' },
  { name: 'spaces/AAAAdirect', spaceType: 'DIRECT_MESSAGE' },
  { name: 'spaces/AAAAalerts', displayName: 'Alerts', spaceType: 'SPACE' },
];

const keys = generateKeyPairSync('rsa', { modulusLength: 2048 });

/** As downloaded from the Google Cloud console. */
export const SERVICE_ACCOUNT_KEY = JSON.stringify(
  {
    type: 'service_account',
    private_key_id: 'key-1',
    private_key: keys.privateKey.export({ type: 'pkcs8', format: 'pem' }),
    client_email: 'tocsin@example.iam.gserviceaccount.com',
    token_uri: 'https://oauth2.googleapis.com/token',
  },
  null,
  2,
);

const claimsSchema = z.object({
  iss: z.email(),
  scope: z.string(),
  aud: z.string(),
  iat: z.int(),
  exp: z.int(),
});

const messageSchema = z.strictObject({
  text: z.string().max(4096).optional(),
  fallbackText: z.string().optional(),
  cardsV2: z.array(z.strictObject({ cardId: z.string(), card: z.looseObject({}) })).optional(),
  thread: z
    .strictObject({ name: z.string().optional(), threadKey: z.string().max(4000).optional() })
    .optional(),
});

export interface ChatMessage extends z.output<typeof messageSchema> {
  name: string;
  thread: { name: string; threadKey?: string };
  requestId: string | null;
}

export function chatError(code: number, status: string, message = status): Answer {
  return { status: code, body: { error: { code, status, message } } };
}

/** Google's sign-in service and the Chat API, at one address. */
export class GoogleStandIn extends OAuthServer {
  messages: ChatMessage[] = [];
  keyIsDeleted = false;
  protected readonly rotates = false;

  protected grantsOfflineAccess(request: URLSearchParams): boolean {
    return request.get('access_type') === 'offline' && (request.get('prompt')?.includes('consent') ?? false);
  }

  protected answer(call: Call): Answer {
    const path = call.url.pathname;
    if (path === '/o/oauth2/v2/auth') return this.authorize(call);
    if (path === '/token') {
      const form = new URLSearchParams(call.body);
      const isJwt = form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:jwt-bearer';
      return isJwt ? this.redeemAssertion(form.get('assertion') ?? '') : this.token(call);
    }
    const grant = this.grantOf(call);
    if (!grant) return chatError(401, 'UNAUTHENTICATED');
    const needed = grant.isApp
      ? 'chat.bot'
      : path === '/v1/spaces'
        ? 'chat.spaces.readonly'
        : 'chat.messages';
    if (!grant.scopes.includes(SCOPE + needed))
      return chatError(403, 'PERMISSION_DENIED', 'Insufficient scopes.');
    return path === '/v1/spaces' ? this.listSpaces(call) : this.write(call, grant);
  }

  private redeemAssertion(assertion: string): Answer {
    const [header = '', payload = '', signature = ''] = assertion.split('.');
    const decode = (part: string): unknown => parseJsonOrUndefined(Buffer.from(part, 'base64url').toString());
    const claims = claimsSchema.safeParse(decode(payload)).data;
    const now = this.now().getTime() / 1000;
    const isSound =
      z.object({ alg: z.literal('RS256') }).safeParse(decode(header)).success &&
      createVerify('RSA-SHA256')
        .update(`${header}.${payload}`)
        .verify(keys.publicKey, signature, 'base64url') &&
      claims?.aud === 'https://oauth2.googleapis.com/token' &&
      claims.iat <= now &&
      now < claims.exp &&
      claims.exp - claims.iat <= 3600;
    if (!isSound || this.keyIsDeleted) return oauthError('invalid_grant', 'Invalid JWT Signature.');
    return this.issue({ scopes: claims.scope.split(' '), isApp: true }, false);
  }

  private listSpaces({ url }: Call): Answer {
    const start = Number(url.searchParams.get('pageToken'));
    const end = start + PAGE_SIZE;
    const nextPageToken = end < SPACES.length ? String(end) : '';
    return { status: 200, body: { spaces: SPACES.slice(start, end), nextPageToken } };
  }

  private write({ method, url, body }: Call, grant: Grant): Answer {
    const content = messageSchema.safeParse(parseJsonOrUndefined(body)).data;
    const isSound =
      content && (content.text ?? content.cardsV2) && Buffer.byteLength(body) <= MOST_MESSAGE_BYTES;
    if (!isSound) return chatError(400, 'INVALID_ARGUMENT', 'The message is not valid.');
    if (content.cardsV2 && !grant.isApp)
      return chatError(400, 'INVALID_ARGUMENT', 'Only apps can send cards.');
    const name = url.pathname.slice('/v1/'.length);
    return method === 'PATCH'
      ? this.edit(name, content, url.searchParams)
      : this.create(name, content, url.searchParams);
  }

  private edit(name: string, content: z.output<typeof messageSchema>, query: URLSearchParams): Answer {
    const message = this.messages.find((candidate) => candidate.name === name);
    if (!message) return chatError(404, 'NOT_FOUND', 'Message not found.');
    const mask = z.array(z.enum(['text', 'cardsV2'])).safeParse(query.get('updateMask')?.split(',')).data;
    if (!mask) return chatError(400, 'INVALID_ARGUMENT', 'The update mask is not valid.');
    for (const field of mask) Object.assign(message, { [field]: content[field] });
    return { status: 200, body: message };
  }

  private create(path: string, content: z.output<typeof messageSchema>, query: URLSearchParams): Answer {
    const space = SPACES.find(({ name }) => path === `${name}/messages`);
    if (!space) return chatError(404, 'NOT_FOUND', 'Space not found.');
    const requestId = query.get('requestId');
    const repeated = requestId && this.messages.find((message) => message.requestId === requestId);
    if (repeated) return { status: 200, body: repeated };

    const wanted = query.has('messageReplyOption') ? content.thread : undefined;
    const joined = this.messages.find(
      ({ thread }) =>
        thread.name === wanted?.name || (thread.threadKey && thread.threadKey === wanted?.threadKey),
    );
    const id = this.calls.length;
    const thread = joined?.thread ?? { name: `${space.name}/threads/t${id}`, threadKey: wanted?.threadKey };
    const message = { ...content, name: `${space.name}/messages/m${id}`, thread, requestId };
    this.messages.push(message);
    return { status: 200, body: message };
  }
}
