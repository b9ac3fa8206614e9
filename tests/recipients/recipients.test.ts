import { expect, test } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { readAddress } from '@/lib/recipients/addresses';
import { describeRule } from '@/lib/recipients/describe';
import { recipients } from '@/lib/recipients/recipients';
import { teams } from '@/lib/recipients/teams';
import { addressOwner } from '@/lib/recipients/types';
import { addressOverview } from '@/lib/verification/overview';
import { apiAs } from '../support/api';
import { createTestApp } from '../support/test-app';

const sms = { kind: 'sms', address: '+14155550123' };

test.each([
  ['email', ' Ops <OPS@Example.com> ', 'ops@example.com'],
  ['sms', '\u202a+44 (0)20 7946 0018\u202c', '+442079460018'],
  ['voice', '001 415-555-0123', '+14155550123'],
  ['slack', '<@U012AB3CDE|ops>', 'U012AB3CDE'],
  ['slack', 'https://example.slack.com/team/U012AB3CDE', 'U012AB3CDE'],
  ['slack', 'u012ab3cde', 'U012AB3CDE'],
  ['slack', 'WILHELMINA', '@wilhelmina'],
  ['slack', 'Ops@Example.com', 'ops@example.com'],
  ['telegram', ' 123456789', '123456789'],
] as const)('a %s address typed as %j is stored as %s', (kind, typed, address) => {
  expect(readAddress(kind, typed)).toEqual({ address });
});

test('a rule reads as plain words', () => {
  expect(describeRule({ method: 'sms', delaySeconds: 60, minSeverity: 'critical' })).toBe(
    'SMS after 1 min for critical',
  );
  expect(describeRule({ method: 'voice', delaySeconds: 0, minSeverity: 'info' })).toBe(
    'Call at once for any severity',
  );
});

test('`email` and the email method follow each other', async () => {
  const { admin } = await createTestApp();
  const made = await recipients.create(admin, { name: 'Primary', email: 'One@Example.com' });
  expect(made).toMatchObject({
    timeZone: 'UTC',
    quietHours: null,
    contactMethods: [{ kind: 'email', address: 'one@example.com' }],
  });
  const moved = await recipients.update(admin, made.id, { email: 'two@example.com' });
  expect(moved.contactMethods).toEqual([{ ...made.contactMethods[0], address: 'two@example.com' }]);
  const contactMethods = [sms, { kind: 'email', address: 'three@example.com' }];
  expect((await recipients.update(admin, made.id, { contactMethods })).email).toBe('three@example.com');
  expect(await recipients.update(admin, made.id, { contactMethods: [] })).toMatchObject({
    email: null,
    contactMethods: [],
  });
});

test('bad input is refused at its field, and nothing is stored', async () => {
  const app = await createTestApp();
  const api = await apiAs(app.admin);
  const hook = await app.addChannel();
  const foreign = await createChannel(await app.otherWorkspace(), {
    name: 'Theirs',
    kind: 'ntfy',
    config: { url: hook.url },
  });
  const method = (kind: string, address: string, channelId?: string) => ({
    contactMethods: [{ kind, address, channelId }],
  });
  for (const [input, detail] of [
    [method('sms', '415 555 0123'), /^contactMethods.0.address: .*country code/],
    [method('slack', '#ops'), /not a channel/],
    [method('telegram', '@someone'), /chat id/],
    [method('ntfy', 'https://ntfy.example.com/topic'), /topic alone/],
    [method('ntfy', '••••0123abcd'), /masked value is not the stored one/],
    [method('ntfy', 'topic', hook.id), /^contactMethods.0.channelId: .*cannot carry/],
    [method('ntfy', 'topic', foreign.id), /no such channel/],
    [
      { contactMethods: [sms, { kind: 'SMS', address: '+1 415 555 0123' }] },
      /^contactMethods.1.address: .*twice/,
    ],
    [{ contactMethods: [sms], rules: [{ method: 'voice' }] }, /^rules.0.method: .*Call/],
    [{ timeZone: 'Mars/Olympus' }, /^timeZone/],
    [{ quietHours: { from: '00:00', to: '24:00' } }, /^quietHours.to: .*must end/],
  ] as const) {
    expect(await api('POST', '/recipients', { name: 'Primary', ...input })).toMatchObject({
      status: 422,
      json: { detail: expect.stringMatching(detail) },
    });
  }
  expect(await app.runtime.db.recipient.count()).toBe(0);
});

test('an ntfy topic is sealed, shown only as a mask, and kept when the mask comes back', async () => {
  const { admin, runtime } = await createTestApp();
  const contactMethods = ['hidden-one', 'hidden-two'].map((address) => ({ kind: 'ntfy', address }));
  const made = await recipients.create(admin, { name: 'Primary', contactMethods });
  const saved = await recipients.update(admin, made.id, { contactMethods: made.contactMethods.toReversed() });
  expect(saved.contactMethods).toEqual(made.contactMethods.toReversed());
  const row = await recipients.find(admin, made.id);
  expect(
    row.contactMethods.map(({ sealedAddress }) =>
      runtime.secrets.open(sealedAddress!, addressOwner(made.id)),
    ),
  ).toEqual(['hidden-two', 'hidden-one']);
  const audit = await runtime.db.auditEntry.findMany();
  expect(JSON.stringify([saved, row, audit])).not.toContain('hidden-');
  expect(JSON.stringify([saved, audit])).not.toContain('sealedAddress');
});

test('a team takes only its own workspace’s people, who cannot then be deleted', async () => {
  const app = await createTestApp();
  const { id } = await recipients.create(app.admin, { name: 'Primary' });
  const stranger = await app.otherWorkspace();
  await expect(teams.create(stranger, { name: 'Theirs', recipientIds: [id] })).rejects.toThrow(
    /no such recipient/,
  );
  await expect(recipients.get(stranger, id)).rejects.toMatchObject({ code: 'not-found' });

  const team = await teams.create(app.admin, { name: 'Platform', recipientIds: [id, id] });
  expect(team.recipientIds).toEqual([id]);
  await expect(recipients.delete(app.admin, id)).rejects.toThrow(/needed by the team “Platform”/);
  await teams.delete(app.admin, team.id);
  await recipients.delete(app.admin, id);
  expect(await app.runtime.db.recipient.count()).toBe(0);
});

test('personal addresses that can be verified are listed for verification', async () => {
  const { admin } = await createTestApp();
  const contactMethods = [sms, { ...sms, kind: 'voice' }, { kind: 'slack', address: 'chat@example.com' }];
  const { id } = await recipients.create(admin, { name: 'Primary', contactMethods });
  expect((await addressOverview(admin)).addresses).toEqual([
    { address: sms.address, usedBy: [], recipients: [{ id, name: 'Primary' }], verification: null },
  ]);
});
