import { afterAll, beforeAll } from 'vitest';
import { POST } from '@/app/api/intake/[token]/route';
import { listEvents } from '@/lib/events/read';
import { listIncidents } from '@/lib/incidents/read';
import { getRequest, listRequests } from '@/lib/sources/requests';
import { sources } from '@/lib/sources/sources';
import { createTestApp, type TestApp } from '../support/test-app';

export async function post(url: string, body: unknown, headers = {}, method = 'POST') {
  const isRaw =
    body === undefined || typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;
  const response = await POST(
    new Request(url, { method, headers, body: isRaw ? (body as any) : JSON.stringify(body) }),
  );
  const text = await response.text();
  return {
    status: response.status,
    headers: response.headers,
    text,
    json: text.startsWith('{') && JSON.parse(text),
  };
}

export function alert(key: string, status = 'firing') {
  return { title: `Alert ${key}`, status, dedupKey: key };
}

/** One app for the file, and a workspace for each source. */
export function useIntake() {
  let app: TestApp;
  beforeAll(async () => void (app = await createTestApp({ keep: true })));
  afterAll(() => app.close());

  return async function addSource(input: object = {}) {
    const admin = await app.otherWorkspace();
    const source = await sources.create(admin, { name: 'Monitoring', ...input });
    return {
      app,
      admin,
      source,
      send: (body: unknown, headers = {}, method = 'POST') => post(source.url, body, headers, method),
      view: () => sources.get(admin, source.id),
      change: (patch: object) => sources.update(admin, source.id, patch),
      events: async () => (await listEvents(admin, { limit: 200 })).data.toReversed(),
      incidents: async () => (await listIncidents(admin, { limit: 200 })).data.toReversed(),
      requests: async (query = {}) => (await listRequests(admin, source.id, { limit: 200, ...query })).data,
      request: (id: string) => getRequest(admin, source.id, id),
    };
  };
}
