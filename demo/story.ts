import { createInvitation } from '@/lib/people/invitations';
import { DAY, HOUR, MINUTE } from '@/lib/platform/clock';
import { ALERTS } from './alerts';
import { backup, builds, checkEvery, deployment, incident, outage, override, type Scene } from './scenes';

const FAIL_OVER = 'Fail over the database';
const QUEUE_HOURS_AGO = [160, 151, 139, 127, 116, 103, 91, 78, 66, 55, 43, 30, 22, 17, 13, 9, 6, 3];

/** The past week, earliest first. */
export function story(): Scene[] {
  const scenes: Scene[] = [
    ...[164, 140, 116, 92, 67.5, 44, 20].map((hours) => backup(hours * HOUR)),
    backup(68 * HOUR, '[Sample] pg_dump: No space left on device'),
    ...QUEUE_HOURS_AGO.flatMap((hours) =>
      incident(hours * HOUR, ALERTS.queue, { resolved: 6 + (hours % 17) }),
    ),
    ...[148, 96, 50, 20, 11].flatMap((hours) =>
      incident(hours * HOUR, ALERTS.lag, { acknowledged: 2 + (hours % 7), resolved: 25 }),
    ),
    ...Array.from({ length: 24 }, (_, hour) => builds(hour * HOUR + 2 * MINUTE, 1 + ((hour * 7) % 3))),
    deployment(6 * DAY, 'search', '3.1.0'),
    deployment(5 * DAY + 9 * MINUTE, 'checkout', '2.40.0'),
    ...incident(5 * DAY, ALERTS.errors, {
      acknowledged: 3,
      resolved: 21,
      note: 'Rolled back 2.40.0, which had halved the database pool.',
    }),
    ...incident(4 * DAY + 5 * HOUR, ALERTS.disk, {
      acknowledged: 8,
      resolved: 47,
      note: 'An unused replication slot kept old WAL. Dropped it.',
    }),
    checkEvery(3 * DAY + HOUR, 1800),
    ...outage(3 * DAY, 'search', 503, 45 * MINUTE),
    checkEvery(3 * DAY - 2 * HOUR, 21_600),
    ...['search-1', 'search-2', 'search-3'].flatMap((instance, index) =>
      incident(3 * DAY - index * MINUTE, { ...ALERTS.restarts, instance }, { resolved: 40 }),
    ),
    deployment(2 * DAY, 'checkout', '2.41.0'),
    checkEvery(DAY + HOUR, 3600),
    ...outage(17 * HOUR + MINUTE, 'slack', 503, MINUTE + 4000),
    ...incident(15 * HOUR, ALERTS.disk, { acknowledged: 7, resolved: 32, runbook: FAIL_OVER }),
    deployment(8 * HOUR, 'mailer', '1.9.2'),
    override(5 * HOUR),
    {
      agoMs: 4 * HOUR,
      play: ({ context }) => createInvitation(context, { email: 'new@example.com', role: 'responder' }),
    },
    ...outage(HOUR, 'teams', 404),
    checkEvery(45 * MINUTE, 600),
    ...outage(40 * MINUTE, 'search', 503),
    ...incident(50 * MINUTE, ALERTS.lag, { acknowledged: 4, runbook: FAIL_OVER }),
    deployment(11 * MINUTE, 'checkout', '2.42.0'),
    checkEvery(5 * MINUTE, 60),
    ...incident(3 * MINUTE, ALERTS.errors),
  ];
  return scenes.sort((a, b) => b.agoMs - a.agoMs);
}
