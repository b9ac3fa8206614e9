import { isBuiltin } from 'node:module';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import manifest from '@/package.json';
import { bundleOptions, ROLE_ENTRIES } from '@/scripts/steps/bundle.js';

async function packagesLoadedBy(entries: Record<string, string>) {
  const { metafile } = await esbuild.build({
    ...bundleOptions('dist', entries),
    write: false,
    metafile: true,
  });
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports.map(({ path }) => path));
  return [
    ...new Set(imports.filter((path) => !isBuiltin(path)).map((path) => /^(@[^/]+\/)?[^/]+/.exec(path)![0])),
  ];
}

test('every package that a process loads is installed with Tocsin', async () => {
  const loaded = await packagesLoadedBy({ cli: 'bin/cli.ts', ...ROLE_ENTRIES });
  expect(loaded).toContain('pg');
  expect(loaded.filter((name) => !(name in manifest.dependencies))).toEqual([]);
});

test('the supervisor loads no driver', async () => {
  const loaded = await packagesLoadedBy({ cli: 'bin/cli.ts' });
  expect(loaded.sort()).toEqual(['commander', 'env-paths', 'ipaddr.js', 'zod']);
});
