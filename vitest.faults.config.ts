import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

/** `npm run test:faults`: built processes that are killed, frozen and cut off. */
export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['tests/faults/**/*.test.ts'],
    exclude: [],
    // These tests mostly wait for leases and timeouts.
    maxWorkers: 3,
    testTimeout: 15 * 60_000,
  },
});
