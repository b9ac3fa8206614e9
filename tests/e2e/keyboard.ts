import { expect, type Locator, type Page } from '@playwright/test';

const MOST_TABS = 40;

/** Works a page with keys alone, and fails where the focus is trapped or cannot be seen. */
export function keyboardOf(page: Page) {
  async function tabTo(target: Locator) {
    await expect(target).toBeEnabled();
    const hasFocus = () => target.evaluate((element) => element === document.activeElement);
    for (let tabs = 0; tabs < MOST_TABS && !(await hasFocus()); tabs += 1) await page.keyboard.press('Tab');
    await expect(target).toBeFocused();
    await expect(target).toBeInViewport();
  }
  /** In the command palette. */
  async function choose(name: string) {
    await page.keyboard.press('ControlOrMeta+k');
    await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
    await page.keyboard.insertText(name);
    await expect(page.getByRole('option', { selected: true })).toHaveText(name);
    await page.keyboard.press('Enter');
  }
  return {
    async press(target: Locator) {
      await tabTo(target);
      await page.keyboard.press('Enter');
    },
    /** Replaces what the field holds, as a paste would. */
    async type(field: Locator, text: string) {
      await tabTo(field);
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    },
    choose,
    async goTo(name: string) {
      await choose(name);
      await expect(page.getByRole('heading', { name, level: 1 })).toBeVisible();
    },
  };
}
