import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: ['tests/peers/**'],
    globalSetup: ['tests/support/database-setup.ts'],
    // Tests mostly wait, so none of the cores is kept free. The cap spares the database's connections.
    maxWorkers: Math.min(availableParallelism(), 6),
    // Loading the code anew for each file would take a third of the run.
    isolate: false,
    // Generous, so that a busy machine fails no test.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    teardownTimeout: 60_000,
  },
});
