import os from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { messageOf } from '@/lib/platform/errors';
import { comparison } from './comparison';
import { criticalPage } from './critical-page';
import { describeFigure, meetsBar, type Scenario } from './figures';
import { history } from './history';
import { longStorm } from './long-storm';
import { idleMemory } from './memory';
import { report } from './report';
import { manyMonitors } from './monitors';

const SCENARIOS: Record<string, Scenario> = {
  comparison,
  'long-storm': longStorm,
  'critical-page': criticalPage,
  history,
  memory: idleMemory,
  report,
  monitors: manyMonitors,
};

function countIn(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

async function run(chosen: string[], { rounds }: { rounds: number }): Promise<void> {
  const machine = `${os.availableParallelism()} cores (${os.cpus()[0]?.model}), ${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  console.log(`${machine}, Node ${process.version}, load ${os.loadavg()[0]?.toFixed(1)}`);
  for (const [name, scenario] of Object.entries(SCENARIOS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    console.log(`\n${name}`);
    const figures = await scenario(rounds);
    for (const figure of figures) console.log(describeFigure(figure));
    if (!figures.every(meetsBar)) process.exitCode = 1;
  }
}

await new Command('npm run bench --')
  .description('Measures Tocsin, and fails if a figure misses its bar. Run it on an otherwise idle machine.')
  .addArgument(new Argument('[scenario...]', 'all by default').choices(Object.keys(SCENARIOS)))
  .option('--rounds <count>', 'how often to repeat the comparison', countIn, 3)
  .action(run)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exit(1);
  });
