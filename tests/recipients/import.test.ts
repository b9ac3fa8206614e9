import { expect, test } from 'vitest';
import { recipients } from '@/lib/recipients/recipients';
import { apiAs } from '../support/api';
import { createTestApp } from '../support/test-app';

const FILE = `Name;Email;SMS;ntfy;Time zone;Teams;Desk
primary;;+1 415 555 0199;;;Platform;12
Secondary;two@example.com;;hidden-topic;Europe/Paris;platform, Data;14
`;

async function setUp() {
  const app = await createTestApp();
  const contactMethods = [
    { kind: 'email', address: 'one@example.com' },
    { kind: 'sms', address: '+14155550123' },
  ];
  const primary = await recipients.create(app.admin, {
    name: 'Primary',
    timeZone: 'Asia/Tokyo',
    contactMethods,
    rules: [{ method: 'sms' }],
  });
  const { db } = app.runtime;
  const everything = () =>
    Promise.all([
      db.recipient.findMany(),
      db.team.findMany(),
      db.auditEntry.count(),
      db.workspace.findMany(),
    ]);
  return { app, api: await apiAs(app.admin), primary, everything };
}

test('a dry run says what the import then does, and importing again changes nothing', async () => {
  const { app, api, primary, everything } = await setUp();
  const before = await everything();
  const preview = await api('POST', '/recipients/import?dryRun=true', FILE);
  expect(preview.json).toMatchObject({
    rows: [
      {
        row: 2,
        name: 'Primary',
        action: 'update',
        changes: ['Add SMS +14155550199', 'Remove SMS +14155550123', 'Join Platform'],
      },
      { row: 3, name: 'Secondary', action: 'create' },
    ],
    newTeams: ['Platform', 'Data'],
    errors: [],
  });
  expect(preview.json.columns.at(-1)).toEqual({ header: 'Desk', field: null });
  expect(await everything()).toEqual(before);

  expect((await api('POST', '/recipients/import', FILE)).json).toEqual({ ...preview.json, dryRun: false });
  const [secondary, updated] = (await api('GET', '/recipients')).json.data;
  expect(updated).toMatchObject({
    ...primary,
    contactMethods: [primary.contactMethods[0], { address: '+14155550199' }],
  });
  expect(secondary).toMatchObject({ email: 'two@example.com', timeZone: 'Europe/Paris', quietHours: null });
  expect((await api('GET', '/teams')).json.data).toMatchObject([
    { name: 'Data', recipientIds: [secondary.id] },
    { name: 'Platform', recipientIds: [primary.id, secondary.id] },
  ]);

  const after = await everything();
  expect(JSON.stringify([preview.json, after[0]])).not.toContain('hidden-topic');
  app.clock.advance(1000);
  expect((await api('POST', '/recipients/import', FILE)).json.rows).toMatchObject([
    { action: 'unchanged' },
    { action: 'unchanged' },
  ]);
  expect(await everything()).toEqual(after);
});

test('one bad row, or a misspelt dryRun, keeps the whole file out', async () => {
  const { api, everything } = await setUp();
  const before = await everything();
  const bad = `${FILE}Third;;1.41556E+10\nSECONDARY;other@example.com`;
  expect((await api('POST', '/recipients/import?dryRun=true', bad)).json.errors).toMatchObject([
    { row: 4, column: 'SMS' },
    { row: 5, message: expect.stringContaining('also in row 3') },
  ]);
  expect(await api('POST', '/recipients/import', bad)).toMatchObject({
    status: 422,
    json: { detail: expect.stringMatching(/^Row 4, SMS: The spreadsheet rounded/) },
  });
  expect((await api('POST', '/recipients/import?dryrun=true', FILE)).status).toBe(422);
  expect(await everything()).toEqual(before);
});

test('a file at the limit goes in whole, and two imports at once make nobody twice', async () => {
  const { app, api } = await setUp();
  const rows = Array.from({ length: 1000 }, (_, index) => `Person ${index},p${index}@example.com,All`);
  const file = ['Name,Email,Team', ...rows].join('\r\n');
  const answers = await Promise.all([1, 2].map(() => api('POST', '/recipients/import', file)));
  expect(answers.map(({ status }) => status)).toEqual([200, 200]);
  expect(await app.runtime.db.recipient.count()).toBe(1001);
  expect((await app.runtime.db.team.findFirstOrThrow()).recipientIds).toHaveLength(1000);
});
