import { isHealthy } from '../support/instance';
import { runProcess, type TocsinProcess } from '../support/instance-process';
import { expectNoSidewaysScroll } from './accessibility';
import { expect, expectAccessible, PHONE, signIn, test as base } from './fixtures';
import { everyPage, open } from './pages';

const DESKTOP = { width: 1280, height: 800 };
/** Axe's time goes by the element, and a long list repeats itself. */
const LATER_ROWS = ['tbody > tr:nth-child(n + 9)'];

const test = base.extend<{ demo: TocsinProcess }>({
  async demo({}, use) {
    const demo = runProcess(process.execPath, ['scripts/run.js', 'demo'], {}, { stdio: 'pipe' });
    try {
      await expect.poll(demo.log, { timeout: 180_000, intervals: [200] }).toMatch(/Press Enter|failed/);
      expect(demo.log()).toContain('Press Enter');
      await use(demo);
    } finally {
      await demo.stop();
    }
  },
  instance: ({ demo }, use) => use({ url: /is at (\S+)/.exec(demo.log())![1], log: demo.log } as any),
});

test.describe.configure({ timeout: 480_000 });

test('the demo follows an alert live, and every page of it is accessible', async ({
  page,
  demo,
  instance,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404.*\/a\/unknown/);
  const [, email, password] = /Email +(\S+)\s+Password +(\S+)/.exec(demo.log())!;
  await page.goto('/sign-in');
  await signIn(page, { email, password });
  await expect(page.getByText('Support chat').first()).toBeVisible();

  demo.child.stdin!.write('\n');
  await expect(page.getByRole('region', { name: 'Active incidents' })).toContainText(
    'Payments are timing out',
  );
  await expect.poll(demo.log).toContain('The slack stand-in answered 200');

  const firstOf = async (list: string) =>
    (await (await page.request.get(`/api/v1${list}`)).json()).data[0].id;
  for (const each of await everyPage(firstOf)) {
    await open(page, each);
    await expectAccessible(page, LATER_ROWS);
    await page.setViewportSize(PHONE);
    await expectNoSidewaysScroll(page);
    await page.setViewportSize(DESKTOP);
  }

  await page.goto('about:blank');
  expect(await demo.stop('SIGINT')).toBe(0);
  expect(await isHealthy(instance.url)).toBe(false);
});
