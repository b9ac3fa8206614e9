import { expect, test } from 'vitest';
import { figuresOf, violationsIn } from './ledger/check';
import { closeLedger } from './ledger/read';
import { crashes, databaseFaults, freezes, inflict, receiverFaults, redisFaults } from './rig/faults';
import { type Queue, startInstallation } from './rig/installation';
import { startLoad } from './rig/load';
import { IS_SHORT, report } from './rig/run';

// The short form leaves Redis's faults to the test of several machines.
const QUEUES: Queue[] = IS_SHORT ? ['PostgreSQL'] : ['PostgreSQL', 'Redis'];
const PACE = IS_SHORT ? { forMs: 0, gapMs: 1500 } : { forMs: 120_000, gapMs: 10_000 };

test.for(QUEUES)('nothing is lost under every kind of fault, with the queue on %s', async (queue) => {
  const tocsin = await startInstallation({ webs: 1, workers: 2, queue, env: { TOCSIN_RATE_LIMIT: '0' } });
  const load = await startLoad(tocsin, IS_SHORT ? 6 : 10);
  const faults = await inflict(
    [
      crashes(tocsin),
      freezes(tocsin),
      databaseFaults(tocsin, load),
      redisFaults(tocsin),
      receiverFaults(load),
    ],
    PACE,
  );

  const { ledger, mishaps } = await closeLedger(tocsin, load);
  const figures = figuresOf(ledger);
  report(`Faults, with the queue on ${queue}`, { ...figures, answers: load.answers, ...faults });
  expect(violationsIn(ledger)).toEqual([]);
  expect(mishaps).toEqual([]);
  expect(['202', '503', 'none']).toEqual(expect.arrayContaining(Object.keys(load.answers)));
  // Every fault passed, so nothing had cause to fail for good.
  expect(figures.failed).toBe(0);
  expect(figures.steps).toBeGreaterThan(0);
});
