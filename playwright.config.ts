import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './tests/support/browser';

export default defineConfig({
  testDir: 'tests/e2e',
  // A browser and a whole instance already fill two cores.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: await chromiumLaunchOptions(),
    locale: 'en-GB',
    timezoneId: 'UTC',
    screenshot: 'only-on-failure',
    // No tracing: it runs scripts in the email preview's sandbox, which the browser logs as errors.
  },
});
