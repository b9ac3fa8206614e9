import { ROOT } from './run.js';

export const ROLE_ENTRIES = {
  web: 'bin/roles/web.ts',
  worker: 'bin/roles/worker.ts',
  migrate: 'bin/roles/migrate.ts',
};

/**
 * Left to esbuild, a mistyped `@/` path would pass for a package and fail only at run time.
 * @type {import('esbuild').Plugin}
 */
const checkProjectPaths = {
  name: 'project-paths',
  setup(build) {
    build.onResolve({ filter: /^@\// }, async ({ path, kind }) => {
      // It only checks: a file that a plugin resolves is compiled without tsconfig.json's options.
      const { errors } = await build.resolve(`.${path.slice(1)}`, { kind, resolveDir: ROOT });
      return errors.length > 0 ? { errors } : undefined;
    });
  },
};

/**
 * Bundles hold this project's code; packages load from node_modules. Output is flat and one level
 * below the project's folder, which `bin/package-paths.ts` relies on.
 * @param {string} outdir
 * @param {Record<string, string>} entryPoints
 * @param {import('esbuild').Plugin[]} plugins
 * @returns {import('esbuild').BuildOptions}
 */
export function bundleOptions(outdir, entryPoints, ...plugins) {
  return {
    absWorkingDir: ROOT,
    entryPoints,
    outdir,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20.19',
    plugins: [checkProjectPaths, ...plugins],
    logLevel: 'warning',
  };
}
