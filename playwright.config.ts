import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './tests/support/browser';

export default defineConfig({
  testDir: 'tests/e2e',
  // Each worker has a browser and an instance of its own, which together keep about one core busy.
  workers: Math.min(availableParallelism(), 4),
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: await chromiumLaunchOptions(),
    // Contrast cannot be judged halfway through a fade, and nothing has to wait for one.
    contextOptions: { reducedMotion: 'reduce' },
    locale: 'en-GB',
    timezoneId: 'UTC',
    screenshot: 'only-on-failure',
    // No tracing: it runs scripts in the email preview's sandbox, which the browser logs as errors.
  },
});
