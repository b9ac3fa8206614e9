import { createHash } from 'node:crypto';
import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { hasRole } from '@/lib/access/roles';
import { wakeChannels } from '@/lib/deliveries/wake';
import { MINUTE } from '@/lib/platform/clock';
import { sqlOf } from '@/lib/platform/db/sql';
import { AppError } from '@/lib/platform/errors';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { Runtime } from '@/lib/platform/runtime';
import { newToken } from '@/lib/platform/secrets';
import { shorten } from '@/lib/platform/text';
import {
  type ConnectionView,
  type ConnectResult,
  type ConnectStart,
  OAUTH_RETURN_PATH,
} from './connect-schema';
import { openState, sealState } from './connect-state';
import { createKindContext } from './kind-context';
import type { Connection, OAuthFlow } from './kinds/app-types';
import { isSendFailure } from './kinds/outcome';
import { findChannel, type OpenChannel, openChannel, unsealChannel } from './open';
import { liftPause } from './resume';

const SIGN_IN_MS = 15 * MINUTE;

const RESULT_BY_FAILURE: Record<string, ConnectResult> = {
  invalid_grant: 'bad-code',
  invalid_client: 'bad-client',
  unauthorized_client: 'bad-client',
  deleted_client: 'bad-client',
  missing_scope: 'missing-scope',
  no_refresh_token: 'no-refresh-token',
};

function redirectUriOf({ settings }: Runtime): string {
  return settings.publicUrl + OAUTH_RETURN_PATH;
}

function connectionOf({ kind, config, vault }: OpenChannel): Connection {
  return kind.oauth?.connection(config, vault) ?? { status: 'not-needed', account: null };
}

/** Undefined unless the channel, as it is set up now, needs a person to sign in. */
function flowOf(channel: OpenChannel): OAuthFlow<unknown> | undefined {
  return connectionOf(channel).status === 'not-needed' ? undefined : channel.kind.oauth;
}

export async function getConnection(context: Context, id: string): Promise<ConnectionView> {
  authorise(context, 'viewer');
  const channel = unsealChannel(context, await findChannel(context, id));
  const flow = flowOf(channel);
  return {
    ...connectionOf(channel),
    provider: flow?.provider ?? null,
    redirectUri: flow ? redirectUriOf(context) : null,
  };
}

export async function startConnect(context: Context, id: string): Promise<ConnectStart> {
  authorise(context, 'admin');
  const { type, id: userId } = context.actor;
  if (type !== 'user' || !userId) {
    throw new AppError(
      'forbidden',
      'Connecting takes a browser: sign in to the console and open the channel.',
    );
  }
  const channel = unsealChannel(context, await findChannel(context, id));
  const flow = flowOf(channel);
  if (!flow)
    throw new AppError('conflict', 'With its saved settings, this channel needs no account connected.');

  const codeVerifier = newToken(64);
  const expiresAt = context.clock.now().getTime() + SIGN_IN_MS;
  const url = flow.authorizeUrl(createKindContext(context, channel), {
    redirectUri: redirectUriOf(context),
    state: sealState(context.secrets, { channelId: channel.id, userId, codeVerifier, expiresAt }),
    codeChallenge: createHash('sha256').update(codeVerifier).digest('base64url'),
  });
  return { url };
}

async function recordConnection(context: Context, channel: OpenChannel, before: Connection): Promise<void> {
  await configure(context, 'channels', async (transaction) => {
    await liftPause(sqlOf(transaction), channel.id, context.clock.now());
    const target = { id: channel.id, name: channel.name };
    return {
      result: undefined,
      audit: { action: 'channel.connected', target, before, after: connectionOf(channel) },
    };
  });
  wakeChannels(context, channel.workspaceId, [channel.id]);
}

async function redeem(
  context: Context,
  channel: OpenChannel,
  code: string,
  codeVerifier: string,
): Promise<ConnectResult> {
  const flow = flowOf(channel);
  if (!flow) return 'bad-state';
  const before = connectionOf(channel);
  try {
    await flow.exchange(createKindContext(context, channel), {
      code,
      codeVerifier,
      redirectUri: redirectUriOf(context),
    });
  } catch (error) {
    if (!isSendFailure(error) && !isNetworkError(error)) throw error;
    context.log.warn({ channelId: channel.id, reason: error.message }, 'Could not connect a channel');
    return isSendFailure(error) ? (RESULT_BY_FAILURE[error.failure.code] ?? 'failed') : 'unreachable';
  }
  await recordConnection(context, channel, before);
  return 'ok';
}

/** Takes the query that the provider sent the browser back with. A refusal is a result, as a person is waiting. */
export async function finishConnect(
  context: Context,
  { state: sealed = '', code, error, error_description: description = '' }: Partial<Record<string, string>>,
): Promise<{ channelId: string | null; result: ConnectResult }> {
  const { actor } = context;
  const state = openState(context.secrets, sealed);
  const channel = state && (await openChannel(context, state.channelId));
  if (!state || channel?.workspaceId !== actor.workspaceId) return { channelId: null, result: 'bad-state' };

  const channelId = channel.id;
  const isStarter = actor.type === 'user' && actor.id === state.userId && hasRole(actor.role, 'admin');
  if (!isStarter) return { channelId, result: 'wrong-user' };
  if (context.clock.now().getTime() > state.expiresAt) return { channelId, result: 'expired' };
  if (code && !error) return { channelId, result: await redeem(context, channel, code, state.codeVerifier) };

  context.log.warn(
    { channelId, reason: shorten(`${error}: ${description}`, 500) },
    'A sign-in came back without a code',
  );
  return {
    channelId,
    result: error === 'access_denied' || error === 'consent_required' ? 'denied' : 'failed',
  };
}
