import path from 'node:path';
import esbuild from 'esbuild';
import { ensureBuilt } from './build.js';
import { bundleOptions } from './bundle.js';
import { ROOT, runNode } from './run.js';

const OUTPUT = path.join(ROOT, '.dev');

/**
 * @param {string[]} args
 * @returns {Promise<void>}
 */
export async function runBenchmark(args) {
  await ensureBuilt();
  await esbuild.build(bundleOptions(OUTPUT, { bench: 'bench/run.ts' }));
  await esbuild.stop();
  await runNode('The benchmark', [path.join(OUTPUT, 'bench.js'), ...args]);
}
