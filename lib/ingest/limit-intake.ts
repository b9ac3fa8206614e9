import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import { ownNotice } from '@/lib/events/store';
import { HOUR } from '@/lib/platform/clock';
import { isAppError } from '@/lib/platform/errors';
import { spend } from '@/lib/platform/limits/allowance';
import type { Rate } from '@/lib/platform/limits/counters';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';
import { plural } from '@/lib/platform/text';

const NOTICES: Rate = { name: 'intake-limit-notices', limit: 1, windowMs: HOUR };

interface Sender {
  id: string;
  name: string;
  workspaceId: string;
}
type SenderKind = 'API key' | 'source';

async function announce(
  runtime: Runtime,
  kind: SenderKind,
  { id, name, workspaceId }: Sender,
): Promise<void> {
  if (await spend(runtime, NOTICES, id)) return;
  const { rateLimit, publicUrl } = runtime.settings;
  runtime.log.warn(
    { workspaceId, senderId: id },
    'Refusing events from a sender that is over its rate limit',
  );
  const notice = ownNotice({
    type: 'intake.limited',
    severity: 'critical',
    title: `Events from the ${kind} “${name}” are being refused`,
    body:
      `It sent over ${plural(rateLimit, 'request')} in a minute. The rest were answered with 503, and are lost ` +
      'unless it sends them again.\n\nSend several events in one request, or raise TOCSIN_RATE_LIMIT.',
    labels: { sender: name },
    url: `${publicUrl}${kind === 'source' ? `/sources/${id}` : '/settings/api-keys'}`,
  });
  const channelIds = await runtime.sql.transaction((sql) =>
    announceOwnNotice(runtime, sql, workspaceId, notice),
  );
  wakeChannels(runtime, workspaceId, channelIds);
}

/** Counts a request that brings events. One over the limit gets 503, which senders retry, and the workspace is told. */
export async function limitIntake(runtime: Runtime, kind: SenderKind, sender: Sender): Promise<void> {
  try {
    await limitCaller(runtime, { id: sender.id, noun: `This ${kind}` }, 'unavailable');
  } catch (error) {
    if (isAppError(error)) {
      await announce(runtime, kind, sender).catch((err: unknown) =>
        runtime.log.error({ err }, 'Could not announce that events are being refused'),
      );
    }
    throw error;
  }
}
