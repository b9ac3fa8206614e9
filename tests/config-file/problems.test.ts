import { afterAll, beforeAll, expect, test } from 'vitest';
import { createTestApp, type TestApp } from '../support/test-app';
import { configOf } from './workspace';

let app: TestApp;
beforeAll(async () => void (app = await createTestApp({ keep: true })));
afterAll(() => app.close());

test('problems are told all at once, by line and column, with what was probably meant', async () => {
  const { problems } = configOf(app.admin);
  const file = [
    'version: 1',
    'chanels: []',
    'channels:',
    '  - name: Chat',
    '    kind: slack',
    '    config:',
    '      url: ${PATH}',
    '  - name: Bot',
    '    kind: slack-app',
    '    config:',
    '      bot_token: xoxb-hidden',
    '      destination: #ops',
    'recipients:',
    '  - name: Duty phone',
    '    contactMethods: [{ kind: sms, address: 12 }]',
    '  - name: duty PHONE',
    '  - name: Desk',
    '    rules: [{ method: voice }]',
    'escalationPolicies:',
    '  - name: Page',
    '    steps:',
    '      - targets: [{ type: channel, name: Chatt }, { type: recipient, name: Desk }]',
    '        waitSeconds: 0',
  ].join('\n');
  expect(await problems(file)).toEqual([
    '2:1 Unknown key “chanels”. Did you mean “channels”?',
    '7:12 PATH is not set, and this channel is new',
    '11:7 Unknown key “bot_token”. Did you mean “botToken”?',
    '12:7 A # starts a comment. Text that starts with it must be in quotes',
    expect.stringMatching(/^15:44 .*\+/),
    '16:11 The recipient on line 14 has this name too',
    '18:23 This person has no contact method of the kind Call',
    '22:42 There is no channel named “Chatt”. Did you mean “Chat”?',
    '23:22 At least 1 s',
  ]);
});

test.each([
  ['', /^1:1 The file must have “version: 1”/],
  ['version: 2\nmonitors: []', /^1:10 This file is for a newer Tocsin/],
  ['version: 1\nteams:\n\t- name: A', /^3:1 .*has a tab/],
  ['version: 1\nteams:\n  - name: A\n    name: B', /^4:5 This key is given twice/],
  ['version: 1\nteams:\n  - name: hidden: text', /^3:11 .*in quotes/],
  ['version: 1\nteams:\n  - name: "hidden" hidden', /^3:20 This is not valid YAML/],
  ['version: 1\nteams:\n  - name: *hidden', /^3:11 No anchor/],
  ['version: 1\nteams:\n  - name: !secret hidden', /Tags are not read/],
  ['version: 1\nteams:\n  - name: ${NAME:-hidden}', /^3:11 A placeholder is written/],
  ['version: 1\nteams: [{ name: ${NAME} }]', /a placeholder must be in quotes/],
  ['version: 1\nteams:\n  - name: Caf\uFFFD', /^3:14 .*Save the file as UTF-8/],
  ['version: 1\nteams:\n  name: A', /^2:1 Must be a list/],
  ['version: 1\n---\nversion: 1', /^2:1 A second YAML document/],
])('%j names its cause and quotes no value', async (file, cause) => {
  const found = await configOf(app.admin).problems(file);
  expect(found).toEqual([expect.stringMatching(cause)]);
  expect(found[0]).not.toContain('hidden');
});

test('past a limit, a file is refused', async () => {
  const { apply } = configOf(app.admin);
  const doubling = Array.from(
    { length: 25 },
    (_, level) => `x-${level + 1}: &a${level + 1} [*a${level}, *a${level}]`,
  );
  const many = Array.from({ length: 1001 }, (_, index) => `  - name: Team ${index}`);
  for (const [lines, cause] of [
    [['x-0: &a0 [a]', ...doubling, 'teams: *a25'], /holds too much/],
    [['teams: &loop [*loop]'], /inside its own anchor/],
    [['teams:', ...many], /more than 1,000 changes/],
    [['#'.repeat(2 * 1024 * 1024)], /limit of 2 MiB/],
  ] as const)
    await expect(apply(['version: 1', ...lines].join('\n'))).rejects.toThrow(cause);
});
