import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { bundleOptions, ROLE_ENTRIES } from './bundle.js';
import { makeRelocatable } from './relocatable.js';
import { fail, ROOT, runTool, step } from './run.js';

const SOURCES = [
  ...['app', 'bin', 'components', 'lib', 'prisma/schema', 'public', 'scripts/steps', 'workers'],
  ...[
    'instrumentation-client.ts',
    'next.config.js',
    'package.json',
    'package-lock.json',
    'postcss.config.js',
    'tsconfig.json',
  ],
];
const GENERATED = path.join(ROOT, 'lib', 'platform', 'db', 'generated');
const DIST = path.join(ROOT, 'dist');
const STAMP = path.join(DIST, 'sources.sha256');
const NEXT_BUILD_ID = path.join(ROOT, '.next', 'BUILD_ID');

/**
 * @param {string} location
 * @returns {string[]}
 */
function filesAt(location) {
  const stats = fs.statSync(location, { throwIfNoEntry: false });
  if (!stats || location === GENERATED) return [];
  if (!stats.isDirectory()) return [location];
  const names = fs.readdirSync(location).filter((name) => !name.startsWith('.'));
  return names.sort().flatMap((name) => filesAt(path.join(location, name)));
}

/**
 * By content, since a checkout or a copy changes files' times but not what they build.
 * @returns {string}
 */
function fingerprint() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((source) => filesAt(path.join(ROOT, source)))) {
    hash.update(`\0${path.relative(ROOT, file)}\0`).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

/** @returns {Promise<void>} */
export function generateClient() {
  // Generating needs no schema engine, but Prisma downloads one unless it is pointed at some file.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
  return step('Generating the database client', () => runTool('prisma', ['generate'], { quiet: true, env }));
}

/** @returns {Promise<void>} */
async function bundle() {
  const esbuild = await import('esbuild');
  const options = bundleOptions(DIST, { cli: 'bin/cli.ts', ...ROLE_ENTRIES });
  // Splitting keeps lazy imports lazy.
  await esbuild
    .build({ ...options, splitting: true })
    .catch(() => fail('esbuild failed; its output is above.'));
  await esbuild.stop();
}

/** @returns {Promise<void>} */
async function buildConsole() {
  await runTool('next', ['build'], { quiet: true, env: { NODE_ENV: 'production' } });
  makeRelocatable(path.join(ROOT, '.next'));
  // In a container Next makes this folder for telemetry, even with that switched off.
  await fs.promises.rmdir(path.join(ROOT, 'cache')).catch(() => undefined);
}

/** @returns {Promise<void>} */
export async function build() {
  const sources = fingerprint();
  fs.rmSync(DIST, { recursive: true, force: true });
  await generateClient();
  await step('Building the server', bundle);
  await step('Building the console', buildConsole);
  // Last, so that an interrupted build is done again.
  fs.writeFileSync(STAMP, sources);
}

/** @returns {Promise<void>} */
export async function ensureBuilt() {
  const built = [STAMP, NEXT_BUILD_ID, GENERATED].every((file) => fs.existsSync(file));
  if (!built || fs.readFileSync(STAMP, 'utf8') !== fingerprint()) await build();
}
