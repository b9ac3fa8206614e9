import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { formFields } from '@/lib/channels/kinds/form';
import {
  booleanField,
  choiceField,
  listField,
  numberField,
  objectListField,
  secretField,
  settingsObject,
  textField,
} from '@/lib/channels/kinds/settings';
import { parseInput } from '@/lib/platform/errors';

const account = settingsObject({
  host: textField({ label: 'Host' }),
  password: secretField({ label: 'Password', optional: true }),
});

const settings = settingsObject({
  mode: choiceField({ label: 'Mode', choices: { open: 'Open', key: 'Key' }, default: 'open' }),
  key: secretField({
    label: 'Key',
    pattern: [/^k/, 'Starts with k'],
    showWhen: { field: 'mode', values: ['key'] },
  }),
  note: textField({ label: 'Note', optional: true, multiline: true, advanced: true }),
  port: numberField({ label: 'Port', min: 1, max: 65_535, default: 587 }),
  loud: booleanField({ label: 'Loud' }),
  to: listField({ label: 'To' }),
  accounts: objectListField(account, { label: 'Accounts', itemLabel: 'account', optional: true }),
}).refine(({ port }) => port !== 25, 'Not port 25');

describe('a kind’s settings', () => {
  it('take input as people type it', () => {
    const typed = {
      mode: ' KEY ',
      key: ' k1\n',
      note: '  ',
      port: ' 465 ',
      loud: 'true',
      to: 'a, b;\r\nc,',
      accounts: [{ host: 7, password: '' }],
    };
    expect(parseInput(settings, typed)).toEqual({
      mode: 'key',
      key: 'k1',
      port: 465,
      loud: true,
      to: ['a', 'b', 'c'],
      accounts: [{ host: '7' }],
    });
  });

  it('fill in defaults, and drop the value of a hidden field', () => {
    expect(parseInput(settings, { to: ['a'], key: 'stale', port: null })).toEqual({
      mode: 'open',
      port: 587,
      loud: false,
      to: ['a'],
      accounts: [],
    });
  });

  it.each([
    [{ to: '' }, 'to: Required'],
    [{ to: [' '] }, 'to: Required'],
    [{ mode: 'key' }, 'key: Required'],
    [{ mode: 'key', key: 'x' }, 'key: Starts with k'],
    [{ mode: 'other' }, 'mode: Must be one of open, key'],
    [{ port: 'many' }, 'port: Must be a number'],
    [{ port: 1.5 }, 'port: Must be a whole number'],
    [{ port: 0 }, 'port: At least 1'],
    [{ loud: 'very' }, 'loud: Must be true or false'],
    [{ accounts: [{}] }, 'accounts.0.host: Required'],
    [{ prot: 1 }, 'Unknown setting prot'],
  ])('name what is wrong with %j', (given, message) => {
    expect(() => parseInput(settings, { to: 'a', ...given })).toThrow(message);
  });

  it('describe a form, rows included', () => {
    expect(JSON.parse(JSON.stringify(formFields(settings)))).toMatchObject([
      {
        name: 'mode',
        type: 'choice',
        default: 'open',
        required: false,
        choices: [{ value: 'open', label: 'Open' }, { value: 'key' }],
      },
      { name: 'key', secret: true, required: true, showWhen: { field: 'mode', values: ['key'] } },
      { name: 'note', secret: false, required: false, multiline: true, advanced: true },
      { name: 'port', type: 'number', default: 587, min: 1, max: 65_535 },
      { name: 'loud', type: 'boolean', default: false },
      { name: 'to', type: 'list', required: true },
      {
        name: 'accounts',
        type: 'objects',
        fields: [
          { name: 'host', required: true },
          { name: 'password', secret: true },
        ],
      },
    ]);
  });

  it('refuse a field that does not say whether it is secret', () => {
    expect(() => settingsObject({ token: z.string() })).toThrow(/token/);
  });
});
