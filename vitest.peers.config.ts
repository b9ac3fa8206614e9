import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** `npm run test:peers`: other people's programs against a built instance. */
export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    include: ['tests/peers/**/*.test.ts'],
    globalSetup: ['tests/support/database-setup.ts'],
    // These tests wait for the other programs' timers, so they lose nothing by running side by side.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
