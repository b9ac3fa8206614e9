import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import esbuild from 'esbuild';
import { format } from 'prettier';
import { bundleOptions } from './bundle.js';
import { fail, ROOT } from './run.js';

const OUTPUT = path.join(ROOT, '.dev', 'openapi');
const DOCUMENT = 'app/api/openapi.json';

/** @returns {string} A module that loads every route and makes the document. */
function entryModule() {
  const folders = readdirSync(path.join(ROOT, 'app'), { recursive: true, encoding: 'utf8' })
    .filter((file) => path.basename(file) === 'route.ts')
    .map((file) => `/${path.dirname(file).replaceAll(path.sep, '/')}`);
  const loaders = folders.map((folder) => `'${folder}': () => import('@/app${folder}/route')`);
  return `import { buildDocument } from '@/scripts/openapi/document';
    export const document = await buildDocument({ ${loaders.join(', ')} });`;
}

/** @returns {Promise<void>} */
export async function writeOpenApi() {
  rmSync(OUTPUT, { recursive: true, force: true });
  await esbuild
    .build({
      ...bundleOptions(OUTPUT, {}),
      stdin: { contents: entryModule(), resolveDir: ROOT },
      entryNames: 'openapi',
      // Routes that are not documented are then never loaded. Some can run only inside Next.
      splitting: true,
    })
    .catch(() => fail('The routes could not be bundled.'));
  const { document } = await import(pathToFileURL(path.join(OUTPUT, 'openapi.js')).href).catch((error) =>
    fail(error.message),
  );
  writeFileSync(
    path.join(ROOT, DOCUMENT),
    await format(JSON.stringify(document), { parser: 'json', printWidth: 160 }),
  );
  console.log(`Wrote ${DOCUMENT}.`);
}
