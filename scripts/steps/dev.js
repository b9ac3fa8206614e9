import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import esbuild from 'esbuild';
import { generateClient } from './build.js';
import { bundleOptions, ROLE_ENTRIES } from './bundle.js';
import { fail, ROOT } from './run.js';

const OUTPUT = path.join(ROOT, '.dev');

/**
 * Next reloads pages by itself. This rebuilds the server and the worker, and restarts whichever changed.
 * @returns {Promise<void>}
 */
export async function develop() {
  await generateClient();
  /** @type {(role: string) => void} */
  let reload = () => undefined;
  /** @type {Map<string, string>} */
  const hashes = new Map();

  /** @type {(result: import('esbuild').BuildResult) => void} */
  const onEnd = ({ outputFiles = [] }) => {
    for (const { path: file, hash, contents } of outputFiles) {
      if (hashes.get(file) === hash) continue;
      hashes.set(file, hash);
      fs.mkdirSync(OUTPUT, { recursive: true });
      fs.writeFileSync(file, contents);
      reload(path.basename(file, '.js'));
    }
  };
  const context = await esbuild.context({
    ...bundleOptions(
      OUTPUT,
      { supervise: 'bin/supervise.ts', ...ROLE_ENTRIES },
      { name: 'reload', setup: (build) => build.onEnd(onEnd) },
    ),
    sourcemap: true,
    write: false,
  });
  await context.rebuild().catch(() => fail('esbuild failed; its output is above.'));
  await context.watch();

  /** @type {typeof import('../../bin/supervise')} */
  const { supervise } = await import(pathToFileURL(path.join(OUTPUT, 'supervise.js')).href);
  await supervise({ onChange: (listener) => void (reload = listener) });
}
