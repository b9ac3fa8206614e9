import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';
import type { AxeResults, RunOptions } from 'axe-core';

const AXE = fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A theme changes nothing but colours, so the other rules run once. */
const RULES_BY_THEME: Record<'dark' | 'light', RunOptions> = {
  dark: { runOnly: ['color-contrast', 'link-in-text-block'] },
  light: {},
};

async function violationsOf(page: Page, rules: RunOptions, exclude: string[]): Promise<string[]> {
  // Axe is large: it is put into a document once, and only what fails is described and sent back.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  return page.evaluate(
    async ({ exclude, ...options }) => {
      const { violations }: AxeResults = await (window as any).axe.run({ exclude }, options);
      return violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      );
    },
    // The only frame is the email preview, whose sandbox runs no script.
    { ...rules, exclude, resultTypes: ['violations'], selectors: false, iframes: false, preload: false },
  );
}

export async function expectNoSidewaysScroll(page: Page): Promise<void> {
  // A chart takes a frame to follow a new width.
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await expect.poll(overflow, { message: `sideways scrolling, ${page.url()}` }).toBeLessThanOrEqual(0);
}

/** No axe violation in the light theme or the dark one, and no sideways scrolling. Axe passes over `exclude`. */
export async function expectAccessible(page: Page, exclude: string[] = []): Promise<void> {
  await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
  await expect(page).toHaveTitle(/Tocsin/);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveClass(new RegExp(`\\b${colorScheme}\\b`));
    const found = await violationsOf(page, RULES_BY_THEME[colorScheme], exclude);
    expect(found, `axe, ${colorScheme} theme, ${page.url()}`).toEqual([]);
  }
  await expectNoSidewaysScroll(page);
}
