import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, ensureBuilt } from './steps/build.js';
import { followNpm } from './steps/follow-npm.js';
import { ensureInstalled } from './steps/install.js';
import { fail, ROOT, runTool } from './steps/run.js';

/** @type {Record<string, (args: string[]) => Promise<unknown>>} */
const TASKS = {
  build,
  async start() {
    await ensureBuilt();
    // This process becomes `tocsin start`: the task's name is already its argument.
    await import(pathToFileURL(path.join(ROOT, 'dist', 'cli.js')).href);
  },
  async test(args) {
    await ensureBuilt();
    await runTool('vitest', ['run', ...args]);
    if (args.length === 0) await runTool('@playwright/test', ['test']);
  },
  async peers(args) {
    await ensureBuilt();
    await runTool('vitest', ['run', '--config', 'vitest.peers.config.ts', ...args]);
  },
  async package(args) {
    await ensureBuilt();
    await runTool('vitest', ['run', '--config', 'vitest.package.config.ts', ...args]);
  },
  faults: async (args) => (await import('./steps/faults.js')).runFaults(args),
  bench: async (args) => (await import('./steps/bench.js')).runBenchmark(args),
  demo: async () => (await import('./steps/demo.js')).runDemo(),
  dev: async () => (await import('./steps/dev.js')).develop(),
  pack: async () => (await import('./steps/pack.js')).preparePackage(),
  openapi: async () => (await import('./steps/openapi.js')).writeOpenApi(),
  migration: async (args) => (await import('./steps/migration.js')).writeMigration(args.join(' ')),
};

/**
 * npm runs `prepare` before packing and when installing from git, but also on any install in a checkout.
 * @returns {boolean}
 */
function isInstallInCheckout() {
  const { npm_command: command = '', npm_config_local_prefix: prefix = '', npm_config_global } = process.env;
  return !['pack', 'publish'].includes(command) && !npm_config_global && path.relative(prefix, ROOT) === '';
}

/**
 * @param {string[]} argv
 * @returns {Promise<void>}
 */
export async function runTask([name = '', ...args]) {
  const task = TASKS[name] ?? fail(`There is no task "${name}"; try ${Object.keys(TASKS).join(', ')}.`);
  if (name === 'pack' && isInstallInCheckout()) return;
  followNpm();
  await ensureInstalled();
  await task(args);
}
