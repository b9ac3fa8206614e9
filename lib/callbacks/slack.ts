import { setTimeout as sleep } from 'node:timers/promises';
import type { Actor } from '@/lib/access/context';
import { escapeAngles } from '@/lib/channels/kinds/escape';
import { jsonRequest } from '@/lib/channels/kinds/json-request';
import { isSlackAddress } from '@/lib/channels/kinds/slack-app/api';
import { unsealChannel } from '@/lib/channels/open';
import { SECOND } from '@/lib/platform/clock';
import { AppError, messageOf } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { answerPage, INCIDENT_GONE } from './answer';
import { personalResponder, responder } from './responder';
import { type Press, readPress } from './slack-press';
import { isRecentTimestamp, isSignedBySlack } from './slack-signature';

/** Slack shows an error after 3 s, and the way there and back takes some of that. */
const ANSWER_WITHIN_MS = 2 * SECOND;

const FAILED = 'Tocsin could not record that. Press the button again, or open the incident.';

/** One Slack app has one request URL, so every channel's secret is tried; the body is not read until one fits. */
async function vouchingWorkspaces(runtime: Runtime, headers: Headers, body: Uint8Array): Promise<string[]> {
  const timestamp = headers.get('x-slack-request-timestamp') ?? '';
  const signature = headers.get('x-slack-signature') ?? '';
  if (!isRecentTimestamp(timestamp, runtime.clock.now())) {
    throw new AppError(
      'unauthenticated',
      'X-Slack-Request-Timestamp is missing, or over 5 minutes from this server’s clock.',
    );
  }
  const rows = await runtime.db.channel.findMany({ where: { kind: 'slack-app' } });
  const workspacesBySecret = new Map<string, string[]>();
  for (const row of rows) {
    const { signingSecret: secret } = unsealChannel(runtime, row).config;
    if (typeof secret !== 'string') continue;
    workspacesBySecret.set(secret, [...(workspacesBySecret.get(secret) ?? []), row.workspaceId]);
  }
  const workspaceIds = [...workspacesBySecret].flatMap(([secret, ids]) =>
    isSignedBySlack(secret, timestamp, body, signature) ? ids : [],
  );
  if (workspaceIds.length > 0) return workspaceIds;
  throw new AppError(
    'unauthenticated',
    'X-Slack-Signature does not match the signing secret of any Slack app channel.',
  );
}

/** Whose direct message the card is in, if it was a personal message. */
async function recipientOf(
  runtime: Runtime,
  { incidentId, conversationId }: Press,
): Promise<Actor | undefined> {
  if (!conversationId || !/^D\w+$/.test(conversationId)) return undefined;
  const delivery = await runtime.db.delivery.findFirst({
    where: {
      incidentId,
      channelKind: 'slack-app',
      recipientId: { not: null },
      providerRef: { path: ['place', 'channel'], equals: conversationId },
    },
    orderBy: { number: 'desc' },
  });
  return delivery ? personalResponder(runtime, delivery, 'Slack') : undefined;
}

/** Answers with what the person should be told. After a success in a channel, the edited card says it all. */
async function act(runtime: Runtime, workspaceIds: string[], press: Press): Promise<string | undefined> {
  const incident = await runtime.db.incident.findFirst({
    where: { id: press.incidentId, workspaceId: { in: workspaceIds } },
  });
  if (!incident) return INCIDENT_GONE;
  const recipient = await recipientOf(runtime, press);
  const actor = recipient ?? responder(incident.workspaceId, press.userId, press.userName, 'Slack');
  const { changed, sentence } = await answerPage(runtime, actor, incident.id, press.action);
  // People are not sent news of an acknowledgement, so the card in a direct message stays as it was.
  return changed && !press.conversationId?.startsWith('D') ? undefined : sentence;
}

async function tellPrivately(
  { network, settings }: Runtime,
  { responseUrl = '' }: Press,
  text: string,
): Promise<void> {
  if (!isSlackAddress(responseUrl, settings.baseUrls.SLACK)) return;
  const message = {
    response_type: 'ephemeral',
    replace_original: false,
    text: escapeAngles(text),
    mrkdwn: false,
  };
  await network.http(jsonRequest(responseUrl, message));
}

/**
 * Takes a request to a Slack app's interactivity URL, and resolves when Slack should be answered: once
 * the press is recorded, or sooner if that is slow. `finished` is the rest of the work, and never rejects.
 */
export async function receiveSlackRequest(
  runtime: Runtime,
  headers: Headers,
  body: Uint8Array,
): Promise<{ finished: Promise<void> }> {
  const deadline = sleep(ANSWER_WITHIN_MS, undefined, { ref: false });
  const workspaceIds = await vouchingWorkspaces(runtime, headers, body);
  const press = readPress(body);
  if (!press) return { finished: Promise.resolve() };

  const acted = act(runtime, workspaceIds, press).catch((error: unknown) => {
    runtime.log.error({ err: error, incidentId: press.incidentId }, 'Could not act on a Slack button');
    return FAILED;
  });
  const finished = acted
    .then((text) => (text ? tellPrivately(runtime, press, text) : undefined))
    .catch((error: unknown) =>
      runtime.log.warn({ reason: messageOf(error) }, 'Could not answer a Slack button'),
    );
  await Promise.race([acted, deadline]);
  return { finished };
}
