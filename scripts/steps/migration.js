import path from 'node:path';
import { pathToFileURL } from 'node:url';
import esbuild from 'esbuild';
import { generateClient } from './build.js';
import { bundleOptions } from './bundle.js';
import { fail, ROOT } from './run.js';

const OUTPUT = path.join(ROOT, '.dev');

/**
 * @param {string} description
 * @returns {Promise<void>}
 */
export async function writeMigration(description) {
  const name = description
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('_');
  if (!name) fail('Name the migration, as in `npm run db:migration -- add schedules`.');

  await esbuild.build(bundleOptions(OUTPUT, { 'schema-changes': 'scripts/schema-changes.ts' }));
  /** @type {typeof import('../schema-changes')} */
  const { addMigration } = await import(pathToFileURL(path.join(OUTPUT, 'schema-changes.js')).href);
  const file = await addMigration(name).catch((error) => fail(error.message));
  if (!file) fail('The migrations already match prisma/schema, so there is nothing to write.');
  await generateClient();
  console.log(`Wrote ${path.relative(ROOT, file)}. Read it before you commit it.`);
}
