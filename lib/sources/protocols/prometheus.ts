import { normaliseEvent } from '@/lib/events/normalise';
import type { NormalEvent } from '@/lib/events/schema';
import { type Expiring, isResend } from '@/lib/ingest/renew';
import { later, MINUTE } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { plural } from '@/lib/platform/text';
import { fingerprintOf } from '../kinds/alertmanager/fingerprint';
import { readGroup } from '../kinds/alertmanager/group';
import { asTime, at, textRecord } from '../kinds/lenient';
import { MOST_SHOWN_EVENTS } from '../request-schema';
import { conclude, type Ingested, ingestReading, logged } from '../take-events';
import { parseBody, type Visit } from './admit';

/** Alertmanager's default `resolve_timeout`. */
const LIFE_WITHOUT_END_MS = 5 * MINUTE;

type ExpiringEvent = NormalEvent & Expiring;

/** In Alertmanager's own words. */
function faultOf(alert: unknown): string | undefined {
  const [startsAt, endsAt] = [asTime(at(alert, 'startsAt')), asTime(at(alert, 'endsAt'))];
  if (startsAt && endsAt && endsAt < startsAt) return 'start time must be before end time';
  return Object.keys(textRecord(at(alert, 'labels'))).length > 0
    ? undefined
    : 'at least one label pair required';
}

/** An alert is its set of labels, and fires until its `endsAt`. Of two copies in one batch, the later counts. */
function readAlerts(given: unknown[], now: Date): ExpiringEvent[] {
  const alerts = new Map(
    given.map((alert) => {
      const fingerprint = fingerprintOf(textRecord(at(alert, 'labels')));
      const expiresAt = asTime(at(alert, 'endsAt')) ?? later(now, LIFE_WITHOUT_END_MS);
      const status = expiresAt > now ? 'firing' : 'resolved';
      return [fingerprint, { ...(alert as object), fingerprint, status, expiresAt }];
    }),
  );
  const reading = readGroup({ alerts: [...alerts.values()] }, 'prometheus.alert');
  if (reading.outcome === 'not-understood') throw new AppError('invalid', reading.reason);
  if (reading.outcome !== 'events') return [];
  return reading.events.map((event) => ({
    ...normaliseEvent(event),
    expiresAt: alerts.get(event.dedupKey ?? '')?.expiresAt,
  }));
}

/** Resends are not stored as events, and must not push what did happen out of the request log. */
function withoutResends({ verdict, receipts }: Ingested, events: NormalEvent[]): Ingested {
  if (verdict.outcome !== 'accepted') return { verdict, receipts };
  const news = events.flatMap((event, index) => {
    const receipt = receipts[index];
    return receipt && !isResend(receipt.outcome) ? [{ receipt, event }] : [];
  });
  const resends = receipts.length - news.length;
  return {
    receipts: news.map(({ receipt }) => receipt),
    verdict: {
      format: verdict.format,
      outcome: news.length > 0 ? 'accepted' : 'repeated',
      reason:
        resends > 0 ? `${plural(resends, 'alert was', 'alerts were')} sent again unchanged.` : undefined,
      eventCount: news.length,
      events: news.slice(0, MOST_SHOWN_EVENTS).map(({ receipt, event }) => logged(receipt, event)),
    },
  };
}

/** As in Alertmanager, a batch with a bad alert is refused, but its good alerts are kept. */
export async function postAlerts({ runtime, source, request, format }: Visit): Promise<void> {
  const body = parseBody(request);
  if (!Array.isArray(body))
    throw new AppError('unreadable', 'The request body must be a JSON array of alerts.');
  const faults = body.map(faultOf);
  const sound = body.filter((_, index) => !faults[index]);
  const events = readAlerts(sound, runtime.clock.now());
  if (events.length > 0) {
    const ingested = await ingestReading(runtime, source, { format, events });
    await conclude(runtime, source, request, withoutResends(ingested, events));
  }
  if (sound.length < body.length)
    throw new AppError('invalid', [...new Set(faults.filter(Boolean))].join('; '));
}
