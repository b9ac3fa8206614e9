import { isIP, isIPv4, isIPv6 } from 'node:net';
import type { z } from 'zod';
import {
  choiceField,
  listField,
  numberField,
  settingsObject,
  textField,
} from '@/lib/channels/kinds/settings';
import { RECORD_TYPES, type RecordType } from '@/lib/platform/network/probes/types';
import { textSchema } from '@/lib/platform/schema-parts';
import { addFieldIssue, adoptPort, hostSchema, PORT, timeoutField } from '../fields';

type Values = Record<string, unknown>;

const DNS_PORT = 53;

function adoptExpected(given: Values): Values {
  const { expected, recordType } = given;
  if (expected === undefined || (Array.isArray(expected) && expected.length === 0)) return given;
  // Commas and semicolons are part of such a record.
  const isWholeLines = typeof expected === 'string' && /^\s*(txt|caa)\s*$/i.test(String(recordType));
  return { match: 'includes', ...given, expected: isWholeLines ? expected.split('\n') : expected };
}

export const dnsSettings = settingsObject(
  {
    name: textField({ label: 'Domain name', placeholder: 'www.example.com', schema: hostSchema }),
    recordType: choiceField({
      label: 'Record type',
      choices: Object.fromEntries(RECORD_TYPES.map((type) => [type, type])) as Record<RecordType, string>,
      default: 'A',
    }),
    match: choiceField({
      label: 'Expect',
      choices: {
        any: 'Any record',
        includes: 'These records, and perhaps others',
        exact: 'Exactly these records',
        unchanged: 'Any record, with a notice when they change',
      },
      default: 'any',
    }),
    expected: listField({
      label: 'Records',
      help: 'As dig +short prints them. A TXT or CAA record takes a whole line.',
      item: textSchema(4000),
      showWhen: { field: 'match', values: ['includes', 'exact'] },
    }),
    server: textField({
      label: 'Name server',
      help: 'By default, those that Tocsin’s server uses.',
      schema: hostSchema,
      optional: true,
      advanced: true,
    }),
    port: numberField({ ...PORT, label: 'Name server’s port', default: DNS_PORT, advanced: true }),
    timeoutSeconds: timeoutField,
  },
  (given) => adoptPort(adoptExpected(given), 'server'),
).superRefine(({ name, recordType, expected = [], server, port }, context) => {
  if (!server && port !== DNS_PORT) addFieldIssue(context, 'port', 'Name the server that has this port');
  if (isIP(name) && recordType !== 'PTR') addFieldIssue(context, 'name', 'An address has only a PTR record');
  const isAddress = { A: isIPv4, AAAA: isIPv6 }[recordType as string];
  const stray = isAddress && expected.find((record) => !isAddress(record));
  if (stray)
    addFieldIssue(context, 'expected', `${stray} is not an address that an ${recordType} record can hold`);
});

export type DnsConfig = z.output<typeof dnsSettings>;
