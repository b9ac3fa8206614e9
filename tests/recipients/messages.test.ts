import { expect, onTestFinished, test } from 'vitest';
import { updateWorkspace } from '@/lib/access/workspace';
import { createChannel } from '@/lib/channels/manage';
import { HOUR } from '@/lib/platform/clock';
import { recipients } from '@/lib/recipients/recipients';
import { apiAs } from '../support/api';
import { startMailServer } from '../support/mail-server';
import { createTestApp, type TestApp } from '../support/test-app';

async function addPerson(app: TestApp, settings: object) {
  const person = await recipients.create(app.admin, { name: 'Primary', ...settings });
  const api = await apiAs(app.admin, 'responder');
  const sendTest = () =>
    api('POST', `/recipients/${person.id}/contact-methods/${person.contactMethods[0].id}/test`);
  return { ...person, sendTest };
}

const topics = (...names: string[]) => names.map((address) => ({ kind: 'ntfy', address }));

test('a test reaches the secret topic in quiet hours, and the log holds only its mask', async () => {
  const app = await createTestApp();
  const ntfy = await app.addChannel('ntfy', { filter: null });
  const person = await addPerson(app, {
    contactMethods: topics('hidden-topic'),
    quietHours: { from: '09:00', to: '11:00' },
  });
  expect(await person.sendTest()).toMatchObject({ status: 200, json: { success: true, channelId: ntfy.id } });
  ntfy.reply = () => [500, 'cannot store hidden-topic'];
  const refused = await person.sendTest();
  expect(refused.status).toBe(502);
  expect(ntfy.hits.map(({ json }) => json.topic)).toEqual(['hidden-topic', 'hidden-topic']);

  const rows = await app.runtime.db.delivery.findMany({
    include: { attempts: true },
    omit: { number: true },
  });
  expect(rows[0]).toMatchObject({
    recipientId: person.id,
    recipientName: 'Primary',
    address: person.contactMethods[0].address,
  });
  expect(
    JSON.stringify([refused.json, rows], (_key, value) => (typeof value === 'bigint' ? 0 : value)),
  ).not.toContain('hidden-topic');
});

test('an email test names the channel it lacks, goes to the person alone, and obeys verification', async () => {
  const [app, server] = await Promise.all([createTestApp(), startMailServer()]);
  onTestFinished(() => server.close());
  const person = await addPerson(app, { email: 'primary@example.com' });
  expect(await person.sendTest()).toMatchObject({
    status: 409,
    json: { detail: expect.stringContaining('Add an Email or Amazon SES channel') },
  });

  const config = { ...server.account, from: 'alerts@example.com', to: 'ops@example.com' };
  await createChannel(app.admin, { name: 'Mail', kind: 'email', config });
  expect((await person.sendTest()).status).toBe(200);
  await updateWorkspace(app.admin, { requireVerifiedAddresses: true });
  expect(await person.sendTest()).toMatchObject({
    status: 502,
    json: { diagnosis: { code: 'unverified_address' } },
  });
  expect(server.received.map(({ mail }) => mail.to.text)).toEqual(['primary@example.com']);
});

test('waiting messages end with their contact method, or their recipient, and say why', async () => {
  const app = await createTestApp();
  const api = await apiAs(app.admin);
  const ntfy = await app.addChannel('ntfy', { filter: null });
  const person = await addPerson(app, {
    contactMethods: topics('first', 'second'),
    rules: [{ method: 'ntfy', delaySeconds: 600 }],
  });
  const steps = [{ targets: [{ type: 'recipient', id: person.id }], waitSeconds: 86_400 }];
  const { json: policy } = await api('POST', '/escalation-policies', { name: 'Default', steps });
  await app.emit({ title: 'Disk full', status: 'firing' });
  await app.settle();
  const states = async () =>
    (await app.deliveries()).map(({ status, diagnosis }) => diagnosis?.code ?? status).sort();
  expect(await states()).toEqual(['pending', 'pending']);

  await recipients.update(app.admin, person.id, { contactMethods: person.contactMethods.slice(1) });
  expect(await states()).toEqual(['contact_method_removed', 'pending']);
  await expect(recipients.delete(app.admin, person.id)).rejects.toThrow(/escalation policy “Default”/);
  await api('PATCH', `/escalation-policies/${policy.id}`, { steps: [{ targets: [], waitSeconds: 86_400 }] });
  await recipients.delete(app.admin, person.id);
  expect(await states()).toEqual(['contact_method_removed', 'recipient_deleted']);
  await app.pass(HOUR);
  expect(ntfy.hits).toEqual([]);
});
