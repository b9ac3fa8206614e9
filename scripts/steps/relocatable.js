// Next fixes its base path when it builds. So that one build serves under any path, the three places that hold it
// are made to read the global `tocsinBasePath`: the router (by `base-path-loader.cjs`), and the two below.
import fs from 'node:fs';
import path from 'node:path';
import { fail } from './run.js';

/** The chunk loader runs before any module in the browser, and its own address tells the base path. */
const PRELUDE =
  'self.tocsinBasePath=new URL(document.currentScript.src).pathname.split("/_next/")[0];' +
  'self.TURBOPACK_CHUNK_BASE_PATH=self.tocsinBasePath+"/_next/";';
const CHUNKS = '"/_next/static/chunks/';

/**
 * @param {string} folder
 * @param {RegExp} name
 * @param {string} expected Text that the change relies on. A Next that lacks it fails the build.
 * @param {(source: string) => string} change
 * @returns {void}
 */
function rewrite(folder, name, expected, change) {
  const files = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => name.test(path.basename(file)))
    .map((file) => ({ file, source: fs.readFileSync(path.join(folder, file), 'utf8') }))
    .filter(({ source }) => source.includes(expected));
  if (files.length === 0) fail(`Next's output has changed: no ${name} in ${folder} holds ${expected}.`);
  for (const { file, source } of files) fs.writeFileSync(path.join(folder, file), change(source));
}

/**
 * @param {string} output Next's `.next` folder.
 * @returns {void}
 */
export function makeRelocatable(output) {
  rewrite(
    path.join(output, 'static'),
    /^turbopack-.*\.js$/,
    'TURBOPACK_CHUNK_BASE_PATH',
    (source) => PRELUDE + source,
  );
  // Each page's list of scripts. Next runs these files with a `globalThis` of their own.
  rewrite(path.join(output, 'server'), /_client-reference-manifest\.js$/, CHUNKS, (source) =>
    source.replaceAll(CHUNKS, `(global.tocsinBasePath ?? "") + ${CHUNKS}`),
  );
}
