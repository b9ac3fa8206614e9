import type { Page } from '@playwright/test';
import { type Answer, StandIn } from '../support/stand-ins/stand-in';
import { test as base, expect } from './fixtures';

/** Takes anything, as a webhook does, except at paths with `revoked` in them, which it refuses as Slack would. */
class Hooks extends StandIn {
  revoked = 'revoked';

  protected answer({ url }: { url: URL }): Answer {
    return url.pathname.includes(this.revoked)
      ? { status: 404, body: 'no_service' }
      : { status: 200, body: 'ok' };
  }

  bodies(path: string): string {
    return this.callsTo(path)
      .map(({ body }) => body)
      .join('\n');
  }
}

export const test = base.extend<{ hooks: Hooks }>({
  async hooks({ instance: _ }, use) {
    const hooks = await new Hooks().start();
    await use(hooks);
    await hooks.close();
  },
});

export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true });
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const card = (page: Page) => page.getByRole('group', { name: 'Card', exact: true });

export async function save(page: Page): Promise<void> {
  await button(page, 'Save changes').click();
  await expect(page.getByText('Not saved yet')).toBeHidden();
}
