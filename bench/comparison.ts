import { startAlertmanager } from './alertmanager';
import { type Figure, median, type Scenario, spread } from './figures';
import { idleTimes, rateOf, SINGLES, STORM, type Subject, timeWork, WARM_UP } from './load';
import { startTocsin } from './tocsin';

type Result = Record<'idle' | 'singles' | 'storm', number>;

async function measure(subject: Subject): Promise<Result> {
  try {
    await timeWork(subject, WARM_UP);
    return {
      idle: median(await idleTimes(subject, 200)),
      singles: await rateOf(subject, SINGLES),
      storm: await rateOf(subject, STORM),
    };
  } finally {
    await subject.stop();
  }
}

/** The same work through both, taking turns, each time from an empty start. */
export const comparison: Scenario = async (rounds) => {
  const [ours, theirs]: [Result[], Result[]] = [[], []];
  while (ours.length < rounds) {
    theirs.push(await measure(await startAlertmanager()));
    ours.push(await measure(await startTocsin()));
  }
  function compare(name: string, work: keyof Result, unit: string): Figure {
    const [tocsin, peer] = [ours.map((result) => result[work]), theirs.map((result) => result[work])];
    const detail = `Tocsin ${spread(tocsin)}, Alertmanager ${spread(peer)} ${unit}`;
    return { name, value: median(tocsin) / median(peer), unit: 'times', detail };
  }
  return [
    { ...compare('Storm, rate', 'storm', 'alerts/s'), atLeast: 0.25 },
    { ...compare('Single alerts, rate', 'singles', 'alerts/s'), atLeast: 0.1 },
    { ...compare('Idle, request to webhook', 'idle', 'ms'), atMost: 10 },
  ];
};
