import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createChannel } from '@/lib/channels/manage';
import { unsealChannel } from '@/lib/channels/open';
import { exportConfig } from '@/lib/config-file/export';
import { SECTIONS } from '@/lib/config-file/sections/registry';
import { policies } from '@/lib/escalation/policies';
import { silences } from '@/lib/noise/silences';
import { schedules } from '@/lib/on-call/schedules';
import { DAY } from '@/lib/platform/clock';
import { recipients } from '@/lib/recipients/recipients';
import { teams } from '@/lib/recipients/teams';
import { sources } from '@/lib/sources/sources';
import { findSourceByToken } from '@/lib/sources/token';
import type { KindFixture } from '../kinds/fixture';
import { createTestApp, type TestApp } from '../support/test-app';
import { configOf, EVERYTHING, secretsForEverything, summary } from './workspace';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

const emptyWorkspace = async () => configOf(await app.otherWorkspace());

async function fullWorkspace() {
  const [workspace, variables] = [await emptyWorkspace(), secretsForEverything()];
  const report = await workspace.apply(EVERYTHING, { variables });
  const channel = async (name: string) => {
    const where = { workspaceId: workspace.context.actor.workspaceId, name };
    const row = await app.runtime.db.channel.findFirstOrThrow({ where });
    return { ...row, ...unsealChannel(app.runtime, row) };
  };
  return { ...workspace, variables, report, channel };
}

describe('export and apply', () => {
  test('a file makes everything once, and neither it nor its export changes anything again', async () => {
    const { apply, exported, auditCount, variables, report, channel } = await fullWorkspace();
    expect(new Set(report.changes.map(({ section }) => section)).size).toBe(SECTIONS.length);
    const [chat, mail] = [await channel('Ops chat'), await channel('Ops mail')];
    expect([chat.fallbackChannelId, mail.fallbackChannelId]).toEqual([mail.id, chat.id]);
    expect(chat.card.titleTemplate).toBe('Costs ${AMOUNT}: {{ title }}');
    expect(mail.config.password).toBe(variables.MAIL_PASSWORD);
    expect(await findSourceByToken(app.runtime, variables.GRAFANA_TOKEN)).toMatchObject({ name: 'Grafana' });
    expect(report.issued).toMatchObject([{ name: 'Archive', value: expect.stringMatching(/^whsec_/) }]);

    const [file, entries] = [await exported(), await auditCount()];
    expect(file).toMatch(
      /^# yaml-language-server: \$schema=https:\/\/tocsin.example.com\/api\/config-schema.json\n/,
    );
    expect(file + JSON.stringify(report.changes)).not.toMatch(/hidden|[\da-f]{8}-[\da-f]{4}-/);
    expect(file).not.toContain('••••');
    for (const [text, given] of [
      [EVERYTHING, variables],
      [EVERYTHING, {}],
      [file, {}],
    ] as const)
      expect(await apply(text, { variables: given, prune: true })).toMatchObject({
        changes: [],
        unchangedCount: 20,
      });
    expect(await auditCount()).toBe(entries);
  });

  test('a channel of every kind survives, with no secret in the file', async () => {
    const { context, apply, exported } = await emptyWorkspace();
    const fixtures = import.meta.glob<KindFixture>('../kinds/fixtures/*.ts', {
      eager: true,
      import: 'default',
    });
    const secrets: string[] = [];
    for (const [path, fixture] of Object.entries(fixtures)) {
      const [kind, service] = [/([\w-]+)\.ts$/.exec(path)![1], await fixture.start()];
      onTestFinished(() => service.close());
      await createChannel(context, { name: kind, kind, config: service.config });
      secrets.push(...service.secrets);
    }
    const file = await exported();
    expect(secrets.filter((secret) => file.includes(secret))).toEqual([]);
    expect((await apply(file, { prune: true })).changes).toEqual([]);
  });

  test('any text comes through an export into another workspace as it was', async () => {
    const awkward = fc.constantFrom(
      ...[
        '${HOME}',
        '$${x}',
        '${',
        '$',
        'no',
        'null',
        '~',
        '<<',
        '0123',
        '1.10',
        '+1',
        '09:00',
        '!=',
        '*a',
        '&a',
      ],
      ...[
        ' #',
        ': ',
        '- ',
        '---',
        '"',
        "'",
        '\\',
        '\n',
        '\r\n',
        ' \n',
        '\t',
        '\u0085',
        '\u007f',
        '\ufeff',
        '\u00a0',
      ],
    );
    const text = fc
      .array(fc.oneof(awkward, fc.string({ unit: 'binary', maxLength: 3 })), { minLength: 1, maxLength: 5 })
      .map((parts) => parts.join(''))
      .filter((given) => given.trim() !== '');
    const names = fc.uniqueArray(text, {
      minLength: 3,
      maxLength: 3,
      selector: (name) => name.trim().toLowerCase(),
    });
    const property = fc.asyncProperty(
      names,
      fc.array(fc.tuple(text, text), { maxLength: 15 }),
      async (people, pairs) => {
        const [one, other] = [await emptyWorkspace(), await emptyWorkspace()];
        const recipientIds = [];
        for (const name of people) recipientIds.push((await recipients.create(one.context, { name })).id);
        await teams.create(one.context, { name: people[0], recipientIds });
        const filter = {
          types: pairs.flat(),
          labels: pairs.map(([name, value]) => ({ name, op: '!=', value })),
        };
        const silence = await silences.create(one.context, {
          name: people[1],
          filter,
          endsAt: '2999-01-01T00:00:00Z',
        });
        const source = await sources.create(one.context, {
          name: people[2],
          labels: Object.fromEntries(pairs),
        });

        const { file, variables } = await exportConfig(one.context);
        expect((await one.apply(file, { prune: true })).changes).toEqual([]);
        await other.apply(file, { variables: { [variables[0]]: [...source.token].reverse().join('') } });
        expect(await other.exported()).toBe(file);
        expect((await silences.list(other.context, {})).data[0].filter).toEqual(silence.filter);
        expect((await sources.list(other.context, {})).data[0].labels).toEqual(source.labels);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 5 });
  });

  test('silences that share a name or have ended, and a deleted person in a past layer, change nothing', async () => {
    const { context, apply, exported } = await emptyWorkspace();
    const inDays = (days: number) => new Date(app.clock.now().getTime() + days * DAY).toISOString();
    for (const days of [1, 5]) await silences.create(context, { name: 'Deploy', endsAt: inDays(days) });
    const { id } = await recipients.create(context, { name: 'Gone' });
    const layers = [{ recipientIds: [id], start: '2020-01-01', end: '2020-02-01', unit: 'day' }];
    await schedules.create(context, { name: 'Past', timeZone: 'UTC', layers });
    await recipients.delete(context, id);

    const file = await exported();
    expect(await apply(file, { prune: true })).toMatchObject({ changes: [], notes: [] });
    app.clock.advance(2 * DAY);
    expect(await apply(file, { prune: true })).toMatchObject({
      changes: [],
      notes: [expect.stringMatching(/has ended/)],
    });
    expect((await exported()).match(/Deploy/g)).toHaveLength(1);
  });
});

describe('changing', () => {
  test('what is left out of an item goes back to its default, and the diff says so', async () => {
    const { apply } = await fullWorkspace();
    const file = EVERYTHING.replace('    enabled: false\n', '').replace('      port: 2525\n', '');
    const { changes } = await apply(file, { variables: { MAIL_PASSWORD: 'hidden anew' } });
    expect(changes.flatMap(({ fields }) => fields)).toEqual([
      { field: 'config.port', from: 2525, to: 587 },
      { field: 'config.password', from: expect.stringMatching(/^••••/), to: expect.stringMatching(/^••••/) },
      { field: 'enabled', from: false, to: true },
    ]);
  });

  test('a kept secret follows its row, and never goes to a new host or a new row', async () => {
    const { apply, problems, channel } = await fullWorkspace();
    expect(await problems(EVERYTHING.replace('smtp.example.com', 'smtp.example.org'))).toEqual([
      expect.stringMatching(/^32:17 Enter this again: “SMTP server” changed.*\(MAIL_PASSWORD is not set\)/),
    ]);
    expect(await problems(EVERYTHING.replace('X-First', 'X-Third'))).toEqual([
      expect.stringMatching(/FIRST_HEADER is not set, and there is no stored secret/),
    ]);
    await apply(EVERYTHING.replace(/ +- name: X-First\n.*\n/, ''));
    expect((await channel('Archive')).config.headers).toEqual([{ name: 'X-Second', value: 'hidden-second' }]);
  });

  test('a rename keeps the id and the secret, and policies follow the order of the file', async () => {
    const { context, apply, channel } = await fullWorkspace();
    const { id, config } = await channel('Ops chat');
    const [head, critical, rest, tail] = EVERYTHING.split(
      /(?= {2}- name: (?:Critical|The rest)\n|^sources:)/m,
    );
    const file = (head + rest + critical + tail)
      .replaceAll('Ops chat', 'Chat')
      .replace('kind: slack', 'kind: slack\n    renamedFrom: Ops chat');
    expect(summary(await apply(file, { prune: true }))).toEqual([
      'update Chat',
      'update escalation policy order',
    ]);
    expect(await channel('Chat')).toMatchObject({ id, config });
    const { data } = await policies.list(context, {});
    expect(data.sort((a, b) => a.position - b.position).map(({ name }) => name)).toEqual([
      'The rest',
      'Critical',
    ]);
    expect(summary(await apply(file, { prune: true }))).toEqual([]);
  });

  test('a name that only looks the same is the same item, and is not pruned and made anew', async () => {
    const { apply } = await fullWorkspace();
    const file = EVERYTHING.replace('name: Café desk', 'name: Cafe\u0301\u00A0desk');
    expect((await apply(file, { prune: true })).changes).toMatchObject([
      { action: 'update', fields: [{ field: 'name' }] },
    ]);
  });

  test('a source gets a token that is shown once, or takes the file’s', async () => {
    const { apply, problems } = await emptyWorkspace();
    const file = 'version: 1\nsources:\n  - name: CI\n';
    expect((await apply(file, { dryRun: true })).issued).toEqual([]);
    const token = (await apply(file)).issued.find(({ field }) => field === 'token')!.value;
    expect(await apply(file)).toMatchObject({ changes: [], issued: [] });
    expect(await problems(`${file}  - name: Other\n    token: ${token}`)).toEqual([
      '5:12 Another source has this token',
    ]);

    const next = 'n'.repeat(32);
    expect(summary(await apply(`${file}    token: ${next}`))).toEqual(['update CI']);
    for (const working of [token, next]) expect(await findSourceByToken(app.runtime, working)).toBeDefined();
  });

  test('pruning keeps to the file’s sections, and goes in the order of dependence', async () => {
    const { apply, problems, exported } = await fullWorkspace();
    const file = 'version: 1\nchannels:\nrecipients: []\nteams: []\nschedules: []\n';
    expect(summary(await apply(file))).toEqual([]);
    expect(await problems(file, { prune: true })).toContainEqual(
      expect.stringMatching(/^5:1 “Primary” is still needed by the escalation policy “Critical”/),
    );
    expect(
      await problems(EVERYTHING.replace(/ {2}- name: Café desk\n.*\n/, ''), { prune: true }),
    ).toContainEqual(expect.stringMatching(/“Café desk” is not in the file, so pruning would delete it/));
    expect((await apply(`${file}escalationPolicies: []`, { prune: true })).changes).toHaveLength(6);
    expect(await exported()).toMatch(/Ops chat[^]*recipients: \[\][^]*Grafana/);
  });

  test('a dry run or a late refusal leaves nothing behind and tells nobody', async () => {
    const context = await app.otherWorkspace();
    const [publish, send] = [vi.fn(), vi.fn()];
    const { apply, problems, exported, auditCount } = configOf({
      ...context,
      live: { ...context.live, publish },
      wakeups: { ...context.wakeups, send },
    });
    const [empty, variables] = [await exported(), secretsForEverything()];
    const preview = await apply(EVERYTHING, { variables, dryRun: true });
    expect(await problems(EVERYTHING.replace('3600', '1'), { variables })).toHaveLength(1);
    expect([await exported(), await auditCount(), publish.mock.calls, send.mock.calls]).toEqual([
      empty,
      0,
      [],
      [],
    ]);

    expect((await apply(EVERYTHING, { variables })).changes).toEqual(preview.changes);
    expect(publish.mock.calls.flat()).toEqual(expect.arrayContaining(['channels', 'sources']));
    expect(send).toHaveBeenCalled();
  });
});
