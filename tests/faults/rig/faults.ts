import { setTimeout as sleep } from 'node:timers/promises';
import { LEASE_MS } from '@/lib/dispatch/lease';
import type { Installation } from './installation';
import type { Load } from './load';
import { BAD_MOODS } from './moody-receiver';
import type { RoleProcess } from './role';
import { eventually, type Random, randomStream } from './run';

/** Faults by name. Those of one track come one after another, and tracks run side by side. */
export type Track = Record<string, (random: Random) => Promise<unknown>>;

async function crash(victim: Pick<RoleProcess, 'kill' | 'start'>, random: Random) {
  await victim.kill();
  await random.pause(0, 1500);
  await victim.start();
}

async function untilIntakeWorks({ accepted }: Load) {
  const before = accepted.length;
  await eventually('events are accepted again', () => accepted.length > before + 5);
}

/** Spares the first worker, which is the one that `freezes` takes. */
export function crashes({ webs, workers }: Installation): Track {
  return {
    'worker killed': (random) => crash(random.pick(workers.slice(1)), random),
    'web process killed': (random) => crash(random.pick(webs), random),
  };
}

export function freezes({ workers: [worker] }: Installation): Track {
  return {
    async 'worker frozen past its lease'(random) {
      worker!.signal('SIGSTOP');
      await random.pause(LEASE_MS + 1000, LEASE_MS + 3000);
      worker!.signal('SIGCONT');
    },
  };
}

export function databaseFaults({ postgres, proxy }: Installation, load: Load): Track {
  return {
    async 'PostgreSQL killed'(random) {
      await crash(postgres, random);
      await untilIntakeWorks(load);
    },
    async 'connections terminated'() {
      await postgres.query(`
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()`);
      await untilIntakeWorks(load);
    },
    async 'connections silenced'(random) {
      await proxy.blackOut(() => random.pause(0, 1500));
      await untilIntakeWorks(load);
      proxy.freeServerEnds();
    },
  };
}

export function redisFaults({ redis }: Installation): Track {
  return redis ? { 'Redis flushed': redis.flush, 'Redis restarted': (random) => crash(redis, random) } : {};
}

export function receiverFaults({ receivers }: Load): Track {
  return Object.fromEntries(
    BAD_MOODS.map((mood) => [
      `receiver ${mood}`,
      async (random: Random) => {
        const receiver = random.pick(receivers);
        const before = receiver.arrivals.length;
        receiver.mood = mood;
        await random.pause(100, 800);
        await eventually(`a receiver that ${mood} gets a message`, () => receiver.arrivals.length > before);
        receiver.mood = 'sound';
      },
    ]),
  );
}

/**
 * Runs each track in a random order with up to `gapMs` before each fault: once through, and then again while
 * `forMs` lasts. Answers with how often each fault was caused.
 */
export async function inflict(tracks: Track[], { forMs = 0, gapMs = 2000 } = {}) {
  const counts: Record<string, number> = {};
  const endAt = performance.now() + forMs;
  async function run(track: Track) {
    const faults = Object.entries(track);
    const random = randomStream(`faults/${faults[0]?.[0]}`);
    do {
      for (const [name, cause] of random.shuffle(faults)) {
        await random.pause(0, gapMs);
        await cause(random);
        counts[name] = (counts[name] ?? 0) + 1;
      }
    } while (faults.length > 0 && performance.now() < endAt);
  }
  // So that the first fault finds work at every stage.
  await sleep(2000);
  // Every track ends before a failure is thrown, or one might start a process after the test has cleaned up.
  for (const result of await Promise.allSettled(tracks.map(run)))
    if (result.status === 'rejected') throw result.reason;
  return counts;
}
