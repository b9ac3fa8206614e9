import { expect, test } from 'vitest';
import { deleteChannel } from '@/lib/channels/manage';
import { orderPolicies, policies } from '@/lib/escalation/policies';
import { actOnIncident } from '@/lib/incidents/act';
import { getIncident } from '@/lib/incidents/read';
import { addOverride } from '@/lib/on-call/overrides';
import { schedules } from '@/lib/on-call/schedules';
import { recipients } from '@/lib/recipients/recipients';
import { teams } from '@/lib/recipients/teams';
import { listDependents } from '@/lib/routing/dependents';
import { createPager, firing, HOUR, resolved, step } from './pager';

type Pager = Awaited<ReturnType<typeof createPager>>;

async function schedule(app: Pager, timeZone: string, layer: object) {
  const { id } = await schedules.create(app.admin, {
    name: 'Rota',
    timeZone,
    announceHandovers: false,
    layers: [{ every: 1, ...layer }],
  });
  return { type: 'schedule', id };
}

const parisWeekdays = (app: Pager, ...people: { id: string }[]) =>
  schedule(app, 'Europe/Paris', {
    recipientIds: people.map(({ id }) => id),
    start: '2027-01-07T09:00',
    unit: 'day',
    restrictions: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '09:00', to: '19:00' }],
  });

test('steps run in order, repeat, and end; all who were told hear of the end', async () => {
  const app = await createPager();
  const [a, b, room] = [
    await app.person('A'),
    await app.person('B'),
    await app.channel('room', { filter: null }),
  ];
  await app.person('Bystander');
  const team = await teams.create(app.admin, { name: 'Team', recipientIds: [b.id] });
  await app.policy([step(60, a), step(120, { type: 'team', id: team.id }, b, room)], { repeat: 1 });
  const id = await app.fire(firing('disk'));
  await app.visit('10:01:00', '10:03:00', '10:04:00', '10:06:00', '11:00:00');
  await app.fire(resolved('disk'));
  await app.visit('11:00:05');

  expect((await app.sent()).map((line) => line.replace(/^11:00:0./, 'end'))).toEqual([
    '10:00:00 A chat opened',
    '10:01:00 room escalated',
    '10:01:00 B chat escalated',
    '10:03:00 A chat escalated',
    '10:04:00 room escalated',
    '10:04:00 B chat escalated',
    'end room resolved',
    'end A chat resolved',
    'end B chat resolved',
  ]);
  expect(await app.timeline(id)).toContain('“Main” has no more steps, and nobody has acknowledged');
});

test('an acknowledgement stops the waiting SMS and the next step, and the timeline says so', async () => {
  const app = await createPager();
  const a = await app.person('A', { rules: [{ method: 'telegram' }, { method: 'sms', delaySeconds: 60 }] });
  await app.policy([step(300, a), step(300, await app.person('B'))]);
  const id = await app.fire(firing('disk'));
  await app.visit('10:00:20');
  await actOnIncident(app.admin, id, 'acknowledge');
  await app.visit('10:01:00', '10:05:00', '12:00:00');

  expect(await app.sent()).toEqual(['10:00:00 A chat opened']);
  expect((await app.timeline(id)).at(-1)).toBe(
    'The acknowledgement stopped the messages waiting for A through SMS, and step 2 of “Main”',
  );
  expect(await app.deliveries({ status: 'suppressed' })).toMatchObject([
    { recipientName: 'A', diagnosis: { code: 'withdrawn' } },
  ]);
});

test('an acknowledgement stops a page’s retries, and whoever never got it hears no more', async () => {
  const app = await createPager();
  const down = await app.channel('down', { filter: null });
  down.reply = () => [503];
  await app.policy([step(300, down)]);
  const id = await app.fire(firing('disk'));
  await actOnIncident(app.admin, id, 'acknowledge');
  await app.fire(resolved('disk'));
  await app.pass(HOUR);
  expect(await app.sent()).toEqual(['10:00:00 down opened failed']);
});

test('acknowledging just after the source resolved pages nobody and says that it has ended', async () => {
  const app = await createPager();
  await app.policy([step(300, await app.person('A')), step(300, await app.person('B'))]);
  const id = await app.fire(firing('disk'));
  await app.visit('10:04:20');
  await app.fire(resolved('disk'));
  await app.visit('10:04:21');
  await expect(actOnIncident(app.admin, id, 'acknowledge')).rejects.toThrow('has already ended');
  await app.visit('10:05:00', '11:00:00');
  expect(await app.sent()).toEqual(['10:00:00 A chat opened', '10:04:20 A chat resolved']);
  expect((await getIncident(app.admin, id)).status).toBe('resolved');
});

test('two simultaneous triggers page each person once, and two workers fire each step once', async () => {
  const app = await createPager();
  await app.policy([step(60, await app.person('A')), step(60, await app.person('B'))]);
  const other = await app.addProcess();
  await Promise.all(['one', 'two'].map((body) => app.emit(firing('disk-db1', { body }))));
  for (const time of ['10:00:00', '10:01:00', '10:02:00']) {
    app.clock.set(`2027-01-15T${time}Z`);
    await Promise.all([app.settle(), other.settle()]);
  }
  expect(await app.sent()).toEqual(['10:00:00 A chat opened', '10:01:00 B chat escalated']);
});

test('a step with nobody on call is skipped at once', async () => {
  const app = await createPager('2027-01-09T02:00:00Z');
  const [a, b, c] = [await app.person('A'), await app.person('B'), await app.person('C')];
  await app.policy([step(900, await parisWeekdays(app, a, b, c)), step(900, c)]);
  const id = await app.fire(firing('disk'));
  await app.visit('02:15:00', '03:00:00');
  expect(await app.sent()).toEqual(['02:00:00 C chat opened']);
  expect((await getIncident(app.admin, id)).timeline[1]).toMatchObject({
    summary: 'Step 1 of “Main” was empty, so it was skipped',
    skipped: [{ name: 'Schedule “Rota”', reason: 'Nobody is on call.' }],
  });
});

test('a policy that reaches nobody keeps trying, and pages the next person to come on call', async () => {
  const app = await createPager('2027-01-11T07:50:00Z');
  await app.policy([
    step(900, await parisWeekdays(app, await app.person('A'), await app.person('B'), await app.person('C'))),
  ]);
  const id = await app.fire(firing('disk'));
  await app.visit('07:55:00', '08:00:00', '09:00:00');
  expect(await app.sent()).toEqual(['08:00:00 C chat opened']);
  expect(await app.timeline(id)).toHaveLength(5);
});

test('the person paged follows a weekly handover across both clock changes', async () => {
  const app = await createPager('2027-03-09T15:00:00Z');
  const people = [await app.person('A'), await app.person('B')].map(({ id }) => id);
  await app.policy([
    step(
      60,
      await schedule(app, 'America/Chicago', {
        recipientIds: people,
        start: '2027-03-09T09:00',
        unit: 'week',
      }),
    ),
  ]);
  for (const time of [
    '2027-03-16T13:59:59Z',
    '2027-03-16T14:30:00Z',
    '2027-11-09T14:30:00Z',
    '2027-11-09T15:00:00Z',
  ]) {
    app.clock.set(time);
    await app.fire(firing(time));
  }
  expect(await app.sent()).toEqual(
    ['13:59:59 A', '14:30:00 B', '14:30:00 A', '15:00:00 B'].map((line) => `${line} chat opened`),
  );
});

test('the person paged follows an override to the second', async () => {
  const app = await createPager('2027-02-10T00:00:00Z');
  const [a, b] = [await app.person('A'), await app.person('B')];
  const rota = await schedule(app, 'Asia/Kolkata', {
    recipientIds: [a.id],
    start: '2027-02-01T09:00',
    unit: 'week',
  });
  await addOverride(app.admin, rota.id, {
    recipientId: b.id,
    start: '2027-02-10T18:00',
    end: '2027-02-11T06:00',
  });
  await app.policy([step(60, rota)]);
  for (const time of [
    '2027-02-10T12:29:59Z',
    '2027-02-10T12:30:00Z',
    '2027-02-11T00:29:59Z',
    '2027-02-11T00:30:00Z',
  ]) {
    app.clock.set(time);
    await app.fire(firing(time));
  }
  await app.pass(5000, 1000);
  expect((await app.sent()).map((line) => line.slice(9))).toEqual(
    ['A', 'B', 'B', 'A'].map((name) => `${name} chat opened`),
  );
});

test('the first matching policy takes an incident, and a channel that is also a step hears once', async () => {
  const app = await createPager();
  const room = await app.channel('room');
  await app.policy([step(60, await app.person('A'))], { name: 'All' });
  const database = await app.policy([step(60, await app.person('B'), room)], {
    name: 'Database',
    filter: { labels: [{ name: 'team', op: '=', value: 'db' }] },
  });
  await orderPolicies(app.admin, { ids: [database.id] });
  const id = await app.fire(firing('disk', { labels: { team: 'db' } }));
  expect(await app.sent()).toEqual(['10:00:00 room opened', '10:00:00 B chat opened']);
  expect((await getIncident(app.admin, id)).timeline[0].skipped).toContainEqual({
    channelId: null,
    name: 'Policy “All”',
    reason: '“Database” comes first and took it.',
  });
});

test('a running incident follows an edit of its policy, and outlives its deletion', async () => {
  const app = await createPager();
  const [a, b, c] = [await app.person('A'), await app.person('B'), await app.person('C')];
  const policy = await app.policy([step(60, a), step(60, a), step(60, b)]);
  const id = await app.fire(firing('disk'));
  await app.visit('10:01:00');
  expect((await listDependents(app.admin, { type: 'escalation-policy', id: policy.id })).data).toMatchObject([
    { id },
  ]);
  await policies.update(app.admin, policy.id, { steps: [step(60, c)] });
  await policies.delete(app.admin, policy.id);
  await app.visit('10:02:00', '11:00:00');
  expect(await app.sent()).toEqual([
    '10:00:00 A chat opened',
    '10:01:00 A chat escalated',
    '10:02:00 C chat escalated',
  ]);
});

test('what is in use cannot be deleted, and the refusal names what needs it', async () => {
  const app = await createPager();
  const a = await app.person('A');
  const rota = await parisWeekdays(app, a);
  await app.policy([step(60, rota, a)]);
  await expect(recipients.delete(app.admin, a.id)).rejects.toThrow(
    'needed by the escalation policy “Main” and the schedule “Rota”',
  );
  await expect(schedules.delete(app.admin, rota.id)).rejects.toThrow('the escalation policy “Main”');
  await expect(deleteChannel(app.admin, app.carriers.sms.id)).rejects.toThrow('the recipient “A”');
  await expect(
    policies.create(await app.otherWorkspace(), { name: 'x', steps: [step(1, a)] }),
  ).rejects.toThrow('steps.0.targets.0.id');
});
