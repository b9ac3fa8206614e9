import path from 'node:path';
import { pathToFileURL } from 'node:url';
import esbuild from 'esbuild';
import { ensureBuilt } from './build.js';
import { bundleOptions } from './bundle.js';
import { ROOT } from './run.js';

const OUTPUT = path.join(ROOT, '.dev');

/** @returns {Promise<void>} */
export async function runDemo() {
  await ensureBuilt();
  await esbuild.build(bundleOptions(OUTPUT, { demo: 'demo/run.ts' }));
  await esbuild.stop();
  await import(pathToFileURL(path.join(OUTPUT, 'demo.js')).href);
}
