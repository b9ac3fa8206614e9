import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openSession } from '@/lib/data-sources/open';
import { dataSources } from '@/lib/data-sources/resource';
import { testDraft } from '@/lib/data-sources/test-connection';
import { testSessions } from '../data-sources/sessions';
import { testInterfaceTable } from '../interface-table/either-dialect';
import { startMariaDb } from '../support/mariadb';
import { createTestApp, type TestApp } from '../support/test-app';

let server: Awaited<ReturnType<typeof startMariaDb>>;
let db: Awaited<ReturnType<typeof server.createDatabase>>;
let app: TestApp;
let sourceId: string;

beforeAll(async () => {
  [server, app] = await Promise.all([startMariaDb(), createTestApp({ keep: true })]);
  db = await server.createDatabase();
  sourceId = (await dataSources.create(app.admin, { name: 'shop', kind: 'mysql', config: { url: db.url } }))
    .id;
});
afterAll(() => Promise.all([server?.stop(), app?.close()]));

const series = (count: number) => `seq_1_to_${count}`;

testSessions({
  async open(options) {
    const session = await openSession(app.runtime, app.workspaceId, sourceId, options);
    onTestFinished(() => session.close());
    return session;
  },
  sleep: 'SELECT sleep(60)',
  series,
});

test('TLS is used where offered, and the certificate is checked when asked', async () => {
  const attempt = (config: object) =>
    testDraft(app.admin, { kind: 'mysql', config: { url: db.url, ...config } });
  const byName = { url: db.url.replace('127.0.0.1', 'localhost'), caCertificate: server.certificate };
  expect(await attempt({})).toMatchObject({
    server: expect.stringMatching(/^MariaDB \d/),
    encrypted: true,
    warnings: [expect.stringContaining('not checked')],
  });
  expect(await attempt({ tls: 'disable' })).toMatchObject({ success: true, encrypted: false });
  expect(await attempt({ caCertificate: server.certificate })).toMatchObject({ success: true, warnings: [] });
  expect((await attempt({ tls: 'verify-full' })).error).toContain('is not trusted');
  expect((await attempt(byName)).error).toContain('is for another name');
  expect((await attempt({ ...byName, tls: 'verify-ca' })).success).toBe(true);
  expect((await attempt({ url: db.url.replace('app:', 'app:x') })).error).toContain(
    'did not accept the user',
  );
});

testInterfaceTable({
  db: () => db,
  orderTrigger: (table) => [
    'CREATE TABLE orders (id int, email text)',
    `CREATE TRIGGER confirm AFTER INSERT ON orders FOR EACH ROW
     INSERT INTO ${table} (send_to, subject, body) VALUES (NEW.email, concat('Order ', NEW.id), 'Thank you')`,
  ],
  refusingTrigger: (table) => [
    `CREATE TRIGGER refuse BEFORE UPDATE ON ${table} FOR EACH ROW
     IF NEW.subject = 'cursed' THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'cursed'; END IF`,
  ],
  series,
});
