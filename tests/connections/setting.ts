import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import type { Context } from '@/lib/access/context';
import { apiAs } from '../support/api';
import type { StandIn } from '../support/stand-ins/stand-in';
import { createTestApp, type TestApp } from '../support/test-app';

export async function started<Server extends StandIn>(server: Server) {
  onTestFinished(() => server.close());
  return server.start();
}

/** One app for the file, and an empty workspace for each test. */
export function shareApp(env: Record<string, string> = {}) {
  let count = 0;
  const shared = {
    app: undefined as unknown as TestApp,
    admin: undefined as unknown as Context,
    api: undefined as unknown as Awaited<ReturnType<typeof apiAs>>,
    async post(path: string, body: object = {}) {
      const { status, json } = await shared.api('POST', path, body);
      expect(status, JSON.stringify(json)).toBeLessThan(300);
      return json;
    },
    connect: (kind: string, config: object, more = {}) =>
      shared.post('/connections', { name: `${kind} ${++count}`, kind, config, ...more }),
    query: (capability: string, body = {}) => shared.post(`/${capability}/query`, body),
    /** The one provider's error. */
    async failure(capability: string, body = {}): Promise<string> {
      const { status, json } = await shared.api('POST', `/${capability}/query`, body);
      expect(status, JSON.stringify(json)).toBe(502);
      return json.providers[0].error;
    },
    async pages(capability: string, body: object) {
      const pages = [await shared.query(capability, body)];
      while (pages.at(-1).nextCursor)
        pages.push(await shared.query(capability, { ...body, cursor: pages.at(-1).nextCursor }));
      return pages;
    },
    /** One field of every result on every page. */
    all: async (capability: string, field: string, body: object = {}) =>
      (await shared.pages(capability, body)).flatMap(({ data }) => data.map((item: any) => item[field])),
    async openIncident(title: string, labels: object, more = {}): Promise<string> {
      const event = { title, status: 'firing', dedupKey: title, labels, ...more };
      return (await shared.post('/events', event)).events[0].incidentId;
    },
  };
  beforeAll(async () => {
    shared.app = await createTestApp({ keep: true, env: { TOCSIN_RATE_LIMIT: '0', ...env } });
  });
  beforeEach(async () => {
    shared.app.clock.set('2027-01-15T10:00:00Z');
    shared.admin = await shared.app.otherWorkspace();
    shared.api = await apiAs(shared.admin);
  });
  afterAll(() => shared.app.close());
  return shared;
}
