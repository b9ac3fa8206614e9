import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import { ownNotice } from '@/lib/events/store';
import { DAY, HOUR } from '@/lib/platform/clock';
import { isAppError } from '@/lib/platform/errors';
import { spend } from '@/lib/platform/limits/allowance';
import type { Rate } from '@/lib/platform/limits/counters';
import { limitCaller } from '@/lib/platform/limits/request-limits';
import type { Runtime } from '@/lib/platform/runtime';
import { plural } from '@/lib/platform/text';

const LIMIT_NOTICES: Rate = { name: 'intake-limit-notices', limit: 1, windowMs: HOUR };
const EXPIRY_NOTICES: Rate = { name: 'expired-key-notices', limit: 1, windowMs: DAY };

interface Sender {
  id: string;
  name: string;
  workspaceId: string;
}
type SenderKind = 'API key' | 'source';

/** Tells the workspace that a sender's events are being refused, as often as `rate` allows. It never fails. */
async function announce(
  runtime: Runtime,
  kind: SenderKind,
  { id, name, workspaceId }: Sender,
  { rate, type, body }: { rate: Rate; type: string; body: string },
): Promise<void> {
  try {
    if (await spend(runtime, rate, id)) return;
    runtime.log.warn({ workspaceId, senderId: id, type }, 'Refusing a sender’s events');
    const path = kind === 'source' ? `/sources/${id}` : `/settings/api-keys?workspace=${workspaceId}`;
    const notice = ownNotice({
      type,
      severity: 'critical',
      title: `Events from the ${kind} “${name}” are being refused`,
      body,
      labels: { sender: name },
      url: runtime.settings.publicUrl + path,
    });
    const channelIds = await runtime.sql.transaction((sql) =>
      announceOwnNotice(runtime, sql, workspaceId, notice),
    );
    wakeChannels(runtime, workspaceId, channelIds);
  } catch (err) {
    runtime.log.error({ err }, 'Could not announce that events are being refused');
  }
}

export function announceExpiredKey(runtime: Runtime, key: Sender): Promise<void> {
  return announce(runtime, 'API key', key, {
    rate: EXPIRY_NOTICES,
    type: 'intake.key-expired',
    body: 'The key has expired, so the events sent with it are lost.\n\nGive the sender a new key, or revoke this one to end these notices.',
  });
}

/** Counts a request that brings events. One over the limit gets 503, which senders retry, and the workspace is told. */
export async function limitIntake(runtime: Runtime, kind: SenderKind, sender: Sender): Promise<void> {
  try {
    await limitCaller(runtime, { id: sender.id, noun: `This ${kind}` }, 'unavailable');
  } catch (error) {
    if (isAppError(error)) {
      await announce(runtime, kind, sender, {
        rate: LIMIT_NOTICES,
        type: 'intake.limited',
        body:
          `It sent over ${plural(runtime.settings.rateLimit, 'request')} in a minute. The rest were answered with 503, and are lost ` +
          'unless it sends them again.\n\nSend several events in one request, or raise TOCSIN_RATE_LIMIT.',
      });
    }
    throw error;
  }
}
