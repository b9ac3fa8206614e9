import fs from 'node:fs';
import path from 'node:path';
import type { LaunchOptions } from '@playwright/test';

// The headless shell comes first, as it opens no browser window for each test.
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const STAY_OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

export function findOnPath(...commands: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return commands
    .flatMap((command) => folders.map((folder) => path.join(folder, command)))
    .find((file) => fs.existsSync(file));
}

/** It comes inside an npm package, so it needs no download of its own. */
async function packagedChromium(): Promise<string | undefined> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** `CHROMIUM_PATH`, else a Chromium on PATH, else the packaged one, else Playwright's own. */
export async function chromiumLaunchOptions(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROMIUM_PATH ?? findOnPath(...COMMANDS) ?? (await packagedChromium());
  return { executablePath, args: STAY_OFFLINE };
}
