import { afterAll, afterEach, beforeAll } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { nextSlot } from '@/lib/monitors/timing';
import { apiAs, sendChecked } from '../support/api';
import { startReceiver } from '../support/receiver';
import { createTestApp, type TestApp } from '../support/test-app';

/** One app for a file, and a workspace for each test with a site to watch and a webhook that takes everything. */
export function useMonitoring() {
  let app: TestApp;
  beforeAll(async () => void (app = await createTestApp({ keep: true })));
  afterEach(async () => void (await app.runtime.db.monitor.deleteMany()));
  afterAll(() => app.close());

  return async function setUp() {
    const admin = await app.otherWorkspace();
    const [api, site] = [await apiAs(admin), await startReceiver()];
    async function must(method: string, path: string, body?: object) {
      const { status, json } = await api(method, path, body);
      if (status >= 300) throw new Error(`${method} ${path} answered ${status}: ${json.detail}`);
      return json;
    }
    let count = 0;
    async function addChannel(filter: object | null = {}) {
      const receiver = await startReceiver();
      const input = { name: `Hook ${++count}`, kind: 'webhook', config: { url: receiver.url }, filter };
      return Object.assign(receiver, { id: (await createChannel(admin, input)).id });
    }
    const read = ({ id }: { id: string }) => must('GET', `/monitors/${id}`);
    async function settleAt(time: string | Date) {
      app.clock.set(time);
      await app.settle();
    }
    return {
      app,
      admin,
      api,
      must,
      site,
      read,
      addChannel,
      hook: await addChannel(),
      answer: (status: number) => void (site.reply = () => [status, '']),
      add: (input: object = {}) =>
        must('POST', '/monitors', { name: 'Shop', kind: 'http', config: { url: site.url }, ...input }),
      /** Moves the clock to the monitor's due time, as often as asked. */
      async runDue(monitor: { id: string }, times = 1) {
        for (let left = times; left > 0; left -= 1) await settleAt((await read(monitor)).dueAt);
      },
      /** Puts the clock just past the monitor's place in its interval, so that a whole interval follows. */
      toSlot: (monitor: any) => settleAt(nextSlot(monitor, app.clock.now())),
      async call(url: string, method = 'GET', body?: string) {
        const response = await sendChecked(new URL(url).pathname, { method, body });
        await app.settle();
        return { status: response.status, json: await response.json() };
      },
    };
  };
}
