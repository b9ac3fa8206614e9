import fs from 'node:fs';
import path from 'node:path';
import { fail, ROOT, runNode, step } from './run.js';

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(file) {
  try {
    return JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8')).packages;
  } catch {
    return {};
  }
}

/** @returns {boolean} */
function isInstalled() {
  // npm writes this record last, so an interrupted install has none.
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([location, { version, optional }]) =>
      location === '' || (installed[location] ? installed[location].version === version : optional),
  );
}

/** @returns {Promise<void>} */
export async function ensureInstalled() {
  if (isInstalled()) return;
  const npm = process.env.npm_execpath;
  if (!npm?.endsWith('npm-cli.js')) fail('Packages are missing: run `npm ci --include=dev` first.');
  // The build needs the development packages whatever NODE_ENV says, and no package needs its install script.
  const flags = ['--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund'];
  await step('Installing packages', () => runNode('npm ci', [npm, 'ci', ...flags], { quiet: true }));
}
