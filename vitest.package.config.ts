import { defineConfig } from 'vitest/config';
import peers from './vitest.peers.config.js';

/** `npm run test:package`: installs Tocsin as its users do, which fetches its dependencies. */
export default defineConfig({
  ...peers,
  test: { include: ['tests/package/**/*.test.ts'], testTimeout: 15 * 60_000, hookTimeout: 120_000 },
});
