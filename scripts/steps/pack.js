import fs from 'node:fs';
import path from 'node:path';
import { ensureBuilt } from './build.js';
import { fail, ROOT } from './run.js';

/** @returns {Promise<void>} */
export async function preparePackage() {
  await ensureBuilt();
  // Next links here the packages that it does not bundle, and a tarball drops links.
  const linked = path.join(ROOT, '.next', 'node_modules');
  const names = fs.existsSync(linked) ? fs.readdirSync(linked) : [];
  if (names.length === 0) return;
  fail(
    `Code under app/ imports ${names.join(', ')}, which a package cannot carry: reach it through the runtime.`,
  );
}
