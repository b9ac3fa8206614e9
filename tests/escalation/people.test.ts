import { expect, test } from 'vitest';
import { actOnIncident } from '@/lib/incidents/act';
import { getIncident } from '@/lib/incidents/read';
import { addIncidentNote, escalateIncident, reassignIncident, snoozeIncident } from '@/lib/incidents/steer';
import { createPager, firing, resolved, step } from './pager';

const LADDER = [
  { method: 'telegram' },
  { method: 'sms', delaySeconds: 60, minSeverity: 'critical' },
  { method: 'voice', delaySeconds: 300, minSeverity: 'critical' },
];
const NIGHT = { timeZone: 'America/Los_Angeles', quietHours: { from: '22:00', to: '07:00' } };

test('personal rules go by severity, and the end is told without ringing again', async () => {
  const app = await createPager();
  await app.policy([step(3600, await app.person('A', { rules: LADDER }))]);
  await app.fire(firing('minor'));
  await app.visit('10:10:00');
  await app.fire(firing('major', { severity: 'critical' }));
  await app.visit('10:11:00', '10:15:00', '10:20:00');
  await app.fire(resolved('major'));
  expect(await app.sent()).toEqual([
    '10:00:00 A chat opened',
    '10:10:00 A chat opened',
    '10:11:00 A SMS opened',
    '10:15:00 A call opened',
    '10:20:00 A chat resolved',
    '10:20:00 A SMS resolved',
  ]);
});

test('quiet hours hold a warning until morning and pass it on at once; critical breaks through', async () => {
  const app = await createPager();
  await app.policy([step(900, await app.person('A', NIGHT)), step(900, await app.person('B'))]);
  await app.fire(firing('minor'));
  await app.visit('10:10:00');
  await actOnIncident(app.admin, await app.fire(firing('major', { severity: 'critical' })), 'acknowledge');
  await app.visit('15:00:00');
  expect(await app.sent()).toEqual([
    '10:00:00 B chat escalated',
    '10:10:00 A chat opened',
    '15:00:00 A chat opened',
  ]);
});

test('a rise in severity replaces what quiet hours held, undoes an acknowledgement and routes again', async () => {
  const app = await createPager();
  await app.policy([step(900, await app.person('A', NIGHT))], {
    name: 'Critical',
    filter: { minSeverity: 'critical' },
  });
  await app.policy([step(900, await app.person('B', NIGHT))], { name: 'Rest' });
  await app.fire(firing('held'));
  await app.visit('10:05:00');
  await app.fire(firing('held', { severity: 'critical' }));
  const id = await app.fire(firing('taken'));
  await actOnIncident(app.admin, id, 'acknowledge');
  await app.visit('10:10:00');
  await app.fire(firing('taken', { severity: 'critical' }));
  await app.visit('16:00:00');
  expect(await app.sent()).toEqual(['10:05:00 A chat escalated', '10:10:00 A chat escalated']);
  expect(await getIncident(app.admin, id)).toMatchObject({
    status: 'open',
    escalation: { policyName: 'Critical' },
  });
});

test('an acknowledgement that runs out pages again from the first step, unless a snooze moved it', async () => {
  const app = await createPager();
  await app.channel('room');
  await app.policy([step(3600, await app.person('A'))], { acknowledgementTimeoutSeconds: 600 });
  const id = await app.fire(firing('disk'));
  await actOnIncident(app.admin, id, 'acknowledge');
  await app.settle();
  await app.visit('10:10:00');
  expect(await snoozeIncident(app.admin, id, { seconds: 1800 })).toMatchObject({
    status: 'acknowledged',
    reopensAt: '2027-01-15T10:40:00.000Z',
  });
  await app.settle();
  await app.visit('10:20:00', '10:40:00');
  expect(await app.sent()).toEqual([
    '10:00:00 room opened',
    '10:00:00 A chat opened',
    '10:00:00 room acknowledged',
    '10:10:00 room updated',
    '10:10:00 A chat escalated',
    '10:10:00 room acknowledged',
    '10:40:00 room updated',
    '10:40:00 A chat escalated',
  ]);
});

test('escalating now runs the next step and moves the ones after it', async () => {
  const app = await createPager();
  const [a, b, c] = [await app.person('A'), await app.person('B'), await app.person('C')];
  await app.policy([step(600, a), step(600, b), step(600, c)]);
  const id = await app.fire(firing('disk'));
  await actOnIncident(app.admin, id, 'acknowledge');
  await app.visit('10:02:00');
  expect(await escalateIncident(app.as('responder'), id)).toMatchObject({ status: 'open' });
  await app.settle();
  await app.visit('10:10:00', '10:12:00');
  expect(await app.sent()).toEqual([
    '10:00:00 A chat opened',
    '10:02:00 B chat escalated',
    '10:12:00 C chat escalated',
  ]);
});

test('reassigning pages the new person, falls back on the policy, and refuses a dead end', async () => {
  const app = await createPager();
  const [a, b, c] = [await app.person('A'), await app.person('B'), await app.person('C')];
  await app.policy([step(300, a), step(3600, b)]);
  const id = await app.fire(firing('disk'));
  await app.visit('10:01:00');
  const nobody = await app.person('Nobody', { contactMethods: [], rules: [] });
  await expect(reassignIncident(app.admin, id, nobody)).rejects.toThrow('They have no contact method');
  expect(await reassignIncident(app.admin, id, c)).toMatchObject({ assignee: 'C' });
  await app.settle();
  await app.visit('10:05:00', '10:16:00');
  expect(await app.sent()).toEqual([
    '10:00:00 A chat opened',
    '10:01:00 C chat escalated',
    '10:16:00 A chat escalated',
  ]);
});

test('an ended incident takes notes and nothing else', async () => {
  const app = await createPager();
  const id = await app.fire([firing('disk'), resolved('disk')]);
  await addIncidentNote(app.admin, id, { text: ' A log filled it. ' });
  expect((await app.timeline(id)).at(-1)).toBe('A log filled it.');
  await expect(snoozeIncident(app.admin, id, { seconds: 60 })).rejects.toThrow('already ended');
  await expect(escalateIncident(app.admin, id)).rejects.toThrow('already ended');
});
