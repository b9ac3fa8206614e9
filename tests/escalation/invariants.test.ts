import fc from 'fast-check';
import { expect, test } from 'vitest';
import { actOnIncident } from '@/lib/incidents/act';
import { listIncidents } from '@/lib/incidents/read';
import { escalateIncident, snoozeIncident } from '@/lib/incidents/steer';
import { silences } from '@/lib/noise/silences';
import { createPager, firing, HOUR, MINUTE, resolved, step } from './pager';

const MOVES = [
  'fire',
  'fire',
  'raise',
  'resolve',
  'acknowledge',
  'snooze',
  'escalate',
  'silence',
  'wait',
  'wait',
  'outage',
] as const;
const move = fc.tuple(fc.constantFrom(...MOVES), fc.constantFrom('a', 'b'), fc.constantFrom(1, 4, 45));
const runs = fc.sample(fc.array(move, { minLength: 30, maxLength: 30 }), { seed: 31, numRuns: 6 });

test.each(runs.map((moves, index) => [index, moves] as const))(
  'whatever happens, pages stop and ends are told (run %i)',
  async (_index, moves) => {
    const app = await createPager('2027-01-15T16:00:00Z');
    const rules = [{ method: 'sms' }, { method: 'telegram', delaySeconds: 120 }];
    const [a, b] = [
      await app.person('A', { rules }),
      await app.person('B', { quietHours: { from: '16:30', to: '18:00' } }),
    ];
    const room = await app.channel('room');
    const office = await app.channel('office', {
      filter: { window: { kind: 'business-hours', outside: 'hold' } },
    });
    const pager = await app.channel('pager', { filter: null });
    await app.policy([step(180, a), step(180, b, pager), step(180, office)], {
      repeat: 1,
      acknowledgementTimeoutSeconds: 1800,
    });
    const { db } = app.runtime;

    for (const [what, key, minutes] of moves) {
      const running = (await listIncidents(app.admin, { q: key, status: 'open,acknowledged' })).data[0];
      const until = new Date(app.clock.now().getTime() + minutes * MINUTE).toISOString();
      if (what === 'fire' || what === 'raise')
        await app.emit(firing(key, { severity: what === 'raise' ? 'critical' : 'warning' }));
      if (what === 'resolve') await app.emit(resolved(key));
      if (what === 'acknowledge' && running) await actOnIncident(app.admin, running.id, 'acknowledge');
      if (what === 'snooze' && running)
        await snoozeIncident(app.admin, running.id, { seconds: minutes * 60 });
      if (what === 'escalate' && running?.escalation && !running.mutedReason)
        await escalateIncident(app.admin, running.id);
      if (what === 'silence') await silences.create(app.admin, { name: 'Hush', endsAt: until });
      if (what === 'outage') pager.reply = () => [minutes === 45 ? 200 : 503];
      if (what === 'wait') app.clock.set(until);
      await app.settle();

      for (const { id, status, mute, escalateAt } of await db.incident.findMany()) {
        if (status === 'open' && !mute) continue;
        expect([
          escalateAt,
          await db.delivery.count({ where: { incidentId: id, isPage: true, finishedAt: null } }),
        ]).toEqual([null, 0]);
      }
    }

    pager.reply = () => [200];
    await app.fire([resolved('a'), resolved('b')]);
    await app.pass(72 * HOUR, 24 * HOUR);
    for (let left = 40; left > 0 && (await db.delivery.count({ where: { finishedAt: null } })) > 0; left--)
      await app.pass(MINUTE);
    expect(await db.delivery.count({ where: { finishedAt: null } })).toBe(0);
    expect(await db.incident.count({ where: { OR: [{ resolvedAt: null }, { dueAt: { not: null } }] } })).toBe(
      0,
    );

    const heard = new Map<string, string[]>();
    for (const row of await db.delivery.findMany({
      where: { status: 'delivered', incidentId: { not: null } },
      orderBy: { number: 'asc' },
    })) {
      const who = `${row.incidentId} ${row.channelName} ${row.address}`;
      heard.set(who, [...(heard.get(who) ?? []), row.type]);
    }
    expect(room.hits.length).toBeGreaterThan(0);
    for (const types of heard.values()) {
      expect(types[0]).toBeOneOf(['incident.opened', 'incident.escalated']);
      expect(types.indexOf('incident.resolved')).toBe(types.length - 1);
    }
  },
);
