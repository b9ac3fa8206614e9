import { type Figure, rounded, type Scenario } from './figures';
import { rateOf, STORM, timeWork, WARM_UP } from './load';
import { memoryOf } from './memory';
import { startTocsin } from './tocsin';

const LONG = { ...STORM, alerts: 100_000 };

/** The last third's peak against the middle third's. In the first, the heaps still grow to their working size. */
function growth(samples: number[]): Figure {
  const third = Math.ceil(samples.length / 3);
  const [first = 0, middle = 0, last = 0] = [0, 1, 2].map((part) =>
    Math.max(...samples.slice(part * third, (part + 1) * third)),
  );
  const detail = `web and worker peak at ${[first, middle, last].map(rounded).join(', ')} MB, by thirds`;
  return {
    name: '100,000 alerts, growth of memory',
    value: last / middle,
    unit: 'times',
    detail,
    atMost: 1.15,
  };
}

export const longStorm: Scenario = async () => {
  const tocsin = await startTocsin();
  const samples: number[] = [];
  let sampler: NodeJS.Timeout | undefined;
  try {
    await timeWork(tocsin, WARM_UP);
    // The first storm also warms the code, which would flatter the long one.
    await timeWork(tocsin, STORM);
    const short = await rateOf(tocsin, STORM);
    sampler = setInterval(() => {
      const { web, worker } = memoryOf(tocsin);
      samples.push(web + worker);
    }, 2000);
    const long = await rateOf(tocsin, LONG);
    const detail = `${rounded(long)} against ${rounded(short)} alerts/s`;
    return [
      {
        name: '100,000 alerts, rate against 10,000',
        value: long / short,
        unit: 'times',
        detail,
        atLeast: 0.8,
      },
      growth(samples),
    ];
  } finally {
    clearInterval(sampler);
    await tocsin.stop();
  }
};
