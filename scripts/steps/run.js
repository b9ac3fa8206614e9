import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** @typedef {{ env?: Record<string, string | undefined>, quiet?: boolean }} RunOptions */

const NO_PHONING_HOME = {
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
};

/**
 * Ends the script with one sentence.
 * @param {string} sentence
 * @returns {never}
 */
export function fail(sentence) {
  console.error(sentence);
  process.exit(1);
}

/**
 * Runs Node on `args` in the project's folder, and ends this script if that fails.
 * @param {string} name
 * @param {string[]} args
 * @param {RunOptions} [options] `quiet` shows the output only on failure.
 * @returns {Promise<void>}
 */
export async function runNode(name, args, { env, quiet = false } = {}) {
  const child = spawn(process.execPath, args, {
    cwd: ROOT,
    env: { ...process.env, ...NO_PHONING_HOME, ...env },
    stdio: quiet ? ['ignore', 'pipe', 'pipe'] : 'inherit',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk) => (output += chunk));
  /** @type {(signal: NodeJS.Signals) => void} */
  const passOn = (signal) => void child.kill(signal);
  process.on('SIGTERM', passOn).on('SIGINT', passOn);
  const [code] = await once(child, 'close');
  process.off('SIGTERM', passOn).off('SIGINT', passOn);
  if (child.killed) fail('Stopped.');
  if (code !== 0) fail(`${output}\n${name} failed; its output is above.`);
}

/**
 * The script behind an installed package's command. Found this way, it needs no shell on Windows.
 * @param {string} packageName
 * @returns {string}
 */
export function toolScript(packageName) {
  const folder = path.join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, typeof bin === 'string' ? bin : Object.values(bin)[0]);
}

/**
 * @param {string} packageName
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export function runTool(packageName, args, options) {
  return runNode(packageName, [toolScript(packageName), ...args], options);
}

/**
 * Says what is being done, and keeps showing signs of life while it lasts.
 * @param {string} label
 * @param {() => Promise<unknown>} work
 * @returns {Promise<void>}
 */
export async function step(label, work) {
  const startedAt = Date.now();
  // On standard error, as scripts read the name of the tarball from what `npm pack` prints.
  console.error(label);
  const ticker = setInterval(() => {
    console.error(`  still working (${Math.round((Date.now() - startedAt) / 1000)} s)`);
  }, 10_000);
  await work().finally(() => clearInterval(ticker));
}
