import { readdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PACKAGE_ROOT } from '@/bin/package-paths';

/** Where a page's `[id]` is listed, if not under the page's own first segment. */
const LISTS: Record<string, string> = { escalation: 'escalation-policies' };
/** In full, the reference takes axe as long as ten other pages. */
const QUERIES: Record<string, string> = { '/settings/api-reference': '?q=heartbeat' };

/** The address of every page in the code, the console's first. `firstOf` gives an id from a list of the API. */
export async function everyPage(firstOf: (list: string) => Promise<string>) {
  const files = readdirSync(`${PACKAGE_ROOT}/app`, { recursive: true, encoding: 'utf8' })
    .map((file) => `/${file.replaceAll('\\', '/')}`)
    .filter((file) => file.endsWith('/page.tsx'));
  const pages = [];
  for (const file of files.sort()) {
    const path = file.replace(/\/\(\w+\)|\/page\.tsx$/g, '') || '/';
    const segment = path.split('/')[1];
    const id = path.includes('[id]') ? await firstOf(`/${LISTS[segment] ?? segment}`) : '';
    const address = path.replace('[id]', id).replace('[token]', 'unknown') + (QUERIES[path] ?? '');
    pages.push({ address, inConsole: file.startsWith('/(console)') });
  }
  return pages.sort((a, b) => Number(b.inConsole) - Number(a.inConsole));
}

/** Resolves once the page's data has come. */
export async function open(page: Page, { address, inConsole }: { address: string; inConsole: boolean }) {
  if (inConsole) {
    // As a link would, which takes a fraction of the time of loading the console anew.
    await page.evaluate((address) => (window as any).next.router.push(address), address);
    await page.waitForFunction((address) => location.pathname === address.split('?')[0], address);
  } else await page.goto(address);
  await page.locator('h1').first().waitFor();
  await page.waitForFunction(() => !document.querySelector('[role=status][aria-label=Loading]'));
}
