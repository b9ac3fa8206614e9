import { isBuiltin } from 'node:module';
import esbuild from 'esbuild';
import { expect, test } from 'vitest';
import manifest from '@/package.json';
import { bundleOptions, ROLE_ENTRIES } from '@/scripts/steps/bundle.js';

const leaveLazyImports: esbuild.Plugin = {
  name: 'leave-lazy-imports',
  setup: (build) =>
    build.onResolve({ filter: /./ }, ({ kind }) =>
      kind === 'dynamic-import' ? { path: 'node:module', external: true } : undefined,
    ),
};

async function packagesLoadedBy(entries: Record<string, string>, ...first: esbuild.Plugin[]) {
  const options = bundleOptions('dist', entries);
  const { metafile } = await esbuild.build({
    ...options,
    plugins: [...first, ...options.plugins!],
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
  const loaded = await packagesLoadedBy({ cli: 'bin/cli.ts', start: 'bin/supervise.ts' }, leaveLazyImports);
  expect(loaded.sort()).toEqual(['commander', 'env-paths', 'ipaddr.js', 'zod']);
});
