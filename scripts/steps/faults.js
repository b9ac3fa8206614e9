import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import { ensureBuilt } from './build.js';
import { fail, runTool } from './run.js';

const USAGE = 'Usage: npm run test:faults -- [--short] [--seed SEED] [FILE...]';

/**
 * @param {string[]} args
 * @returns {{ short?: boolean, seed?: string, files: string[] }}
 */
function readArguments(args) {
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { short: { type: 'boolean' }, seed: { type: 'string' } },
      allowPositionals: true,
    });
    return { ...values, files: positionals };
  } catch {
    return fail(USAGE);
  }
}

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runFaults(args) {
  const { short, seed = String(randomInt(1e9)), files } = readArguments(args);
  await ensureBuilt();
  console.log(
    `To draw the same faults again: npm run test:faults --${short ? ' --short' : ''} --seed ${seed}`,
  );
  await runTool('vitest', ['run', '--config', 'vitest.faults.config.ts', ...files], {
    env: { FAULTS_SEED: seed, FAULTS_FORM: short ? 'short' : 'full' },
  });
}
