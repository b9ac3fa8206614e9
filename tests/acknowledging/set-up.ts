import twilioSdk from 'twilio';
import { onTestFinished } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { policies } from '@/lib/escalation/policies';
import { listIncidents } from '@/lib/incidents/read';
import { SECOND } from '@/lib/platform/clock';
import { recipients } from '@/lib/recipients/recipients';
import { TwilioStandIn } from '../support/stand-ins/twilio';
import { createTestApp, type TestApp } from '../support/test-app';

export const PRIMARY = '+14155550123';
export const BACKUP = '+14155550124';

export function helpersFor(app: TestApp) {
  /** Long enough for any kind's pace to allow the next message. */
  const flush = () => app.pass(5 * SECOND);
  async function deliver(title: string, status: string, more = {}) {
    await app.emit({ title, status, dedupKey: title, severity: 'critical', ...more });
    await flush();
  }
  return {
    app,
    flush,
    /** A recipient cannot be deleted while a policy names them. */
    async deleteRecipient(id: string) {
      await policies.delete(app.admin, (await app.runtime.db.escalationPolicy.findFirstOrThrow()).id);
      await recipients.delete(app.admin, id);
    },
    fire: (title = 'Disk full', more = {}) => deliver(title, 'firing', more),
    clear: (title = 'Disk full') => deliver(title, 'resolved'),
    incident: async (number = 1) =>
      (await listIncidents(app.admin, { limit: 200 })).data.find((each) => each.number === number),
    /** A policy that pages each of these people in turn, five minutes apart. */
    async pageInTurn(people: Record<string, { kind: string; address: string }>, admin = app.admin) {
      const ids: string[] = [];
      for (const [name, method] of Object.entries(people))
        ids.push((await recipients.create(admin, { name, contactMethods: [method] })).id);
      const steps = ids.map((id) => ({ targets: [{ type: 'recipient', id }], waitSeconds: 300 }));
      await policies.create(admin, { name: 'On call', steps });
      return ids;
    },
  };
}

/** With `to`, a channel that sends everything to its own number. Without, one that pages Primary, then Backup. */
export async function withPhones(kind: 'sms' | 'voice', config: Record<string, unknown> = {}, env = {}) {
  const twilio = await new TwilioStandIn().start();
  onTestFinished(() => twilio.close());
  const app = await createTestApp({ env: { TOCSIN_BASE_URL_TWILIO: twilio.url, ...env } });
  const helpers = helpersFor(app);
  const { id: channelId } = await createChannel(app.admin, {
    name: 'Phone',
    kind,
    filter: config.to ? {} : null,
    config: { ...twilio.account, ...config },
  });
  const [primaryId] = config.to
    ? []
    : await helpers.pageInTurn({ Primary: { kind, address: PRIMARY }, Backup: { kind, address: BACKUP } });

  /** Signed by Twilio's own library, and arriving at the address behind a proxy. */
  function signed(url: string, fields: Record<string, string>, token = twilio.account.authToken) {
    return new Request(url.replace(/^https:\/\/[^/]+/, 'http://127.0.0.1:3000'), {
      method: 'POST',
      headers: { 'x-twilio-signature': twilioSdk.getExpectedTwilioSignature(token, url, fields) },
      body: new URLSearchParams(fields),
    });
  }
  return {
    ...helpers,
    twilio,
    channelId,
    primaryId,
    signed,
    numbersReached: () => twilio.queued.map(({ To }) => To),
  };
}
