import { onTestFinished } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { policies } from '@/lib/escalation/policies';
import { getIncident } from '@/lib/incidents/read';
import { recipients } from '@/lib/recipients/recipients';
import { BOT_TOKEN, TelegramApi } from '../kinds/fixtures/telegram';
import { TwilioStandIn } from '../support/stand-ins/twilio';
import { createTestApp } from '../support/test-app';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;

export const firing = (dedupKey: string, more = {}) => ({
  title: dedupKey,
  status: 'firing',
  dedupKey,
  ...more,
});
export const resolved = (dedupKey: string) => ({ status: 'resolved', dedupKey });
export const step = (waitSeconds: number, ...targets: { type: string; id: string }[]) => ({
  waitSeconds,
  targets: targets.map(({ type, id }) => ({ type, id })),
});

/** A workspace whose people can be reached by chat, SMS and call, at stand-ins on loopback. */
export async function createPager(now = '2027-01-15T10:00:00Z') {
  const [telegram, twilio] = [await new TelegramApi().start(), await new TwilioStandIn().start()];
  onTestFinished(async () => void (await Promise.all([telegram.close(), twilio.close()])));
  const app = await createTestApp({
    now,
    env: { TOCSIN_BASE_URL_TELEGRAM: telegram.url, TOCSIN_BASE_URL_TWILIO: twilio.url },
  });
  const carrier = (name: string, kind: string, config: object) =>
    createChannel(app.admin, { name, kind, config, filter: null });
  const carriers = {
    chat: await carrier('chat', 'telegram', { botToken: BOT_TOKEN, chatId: -4001 }),
    sms: await carrier('SMS', 'sms', twilio.account),
    call: await carrier('call', 'voice', twilio.account),
  };
  let people = 0;

  return {
    ...app,
    twilio,
    carriers,
    /** Reached by chat at once, unless `more` gives other rules. */
    async person(name: string, more = {}) {
      const phone = `+1415555012${++people}`;
      const contactMethods = [
        { kind: 'telegram', address: `700${people}` },
        { kind: 'sms', address: phone },
        { kind: 'voice', address: phone },
      ];
      const created = await recipients.create(app.admin, {
        name,
        contactMethods,
        rules: [{ method: 'telegram' }],
        ...more,
      });
      return { type: 'recipient', id: created.id };
    },
    async channel(name: string, more = {}) {
      return Object.assign(await app.addChannel('webhook', { name, ...more }), { type: 'channel' });
    },
    policy: (steps: object[], more = {}) => policies.create(app.admin, { name: 'Main', steps, ...more }),
    /** Emits, lets the worker act, and answers with the first event's incident. */
    async fire(events: unknown) {
      const [receipt] = await app.emit(events);
      await app.settle();
      return receipt.incidentId!;
    },
    /** Moves the clock to just before and then to each time, so that a message that comes early shows. */
    async visit(...times: string[]) {
      for (const time of times) {
        const at = Date.parse(
          time.includes('T') ? time : `${app.clock.now().toISOString().slice(0, 10)}T${time}Z`,
        );
        for (const moment of [at - 1, at]) {
          app.clock.set(new Date(moment));
          await app.settle();
        }
      }
    },
    /** Every request that left, as `time who type`. Compared whole, so any unexpected message fails the test. */
    async sent() {
      const attempts = await app.runtime.db.attempt.findMany({ include: { delivery: true } });
      return attempts
        .sort(
          (a, b) =>
            a.startedAt.getTime() - b.startedAt.getTime() || Number(a.delivery.number - b.delivery.number),
        )
        .map(({ startedAt, diagnosis, delivery: { recipientName, channelName, type } }) =>
          [
            startedAt.toISOString().slice(11, 19),
            recipientName,
            channelName,
            type.replace('incident.', ''),
            diagnosis && 'failed',
          ]
            .filter(Boolean)
            .join(' '),
        );
    },
    timeline: async (id: string) => (await getIncident(app.admin, id)).timeline.map(({ summary }) => summary),
  };
}
