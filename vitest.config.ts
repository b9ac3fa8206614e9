import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const OUTSIDE_NEXT = fileURLToPath(new URL('tests/support/outside-next.ts', import.meta.url));

export default defineConfig({
  resolve: {
    alias: {
      '@': fileURLToPath(new URL('.', import.meta.url)),
      'next/headers': OUTSIDE_NEXT,
      'next/cache': OUTSIDE_NEXT,
    },
  },
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/peers/**', 'tests/faults/**', 'tests/package/**'],
    // It imports parts of Next in a way that only a bundler resolves.
    server: { deps: { inline: [/next-auth\/(?!jwt)/] } },
    globalSetup: ['tests/support/database-setup.ts'],
    // Tests mostly wait, so none of the cores is kept free. The cap spares the database's connections.
    maxWorkers: Math.min(availableParallelism(), 6),
    // Loading the code anew for each file would take a third of the run.
    isolate: false,
    // Generous, so that a busy machine fails no test.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    teardownTimeout: 60_000,
  },
});
