import type { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';
import {
  addressingFields,
  backupFromField,
  checkRecipientCount,
  MOST_BACKUP_ACCOUNTS,
  splitAddressLists,
} from '../mail/addressing';
import { messagesPerMinuteField } from '../mail/pace';
import { objectListField, secretField, settingsObject, textField } from '../settings';

const accountFields = {
  region: textField({
    label: 'Region',
    placeholder: 'eu-west-1',
    decidesHost: true,
    schema: textSchema(40)
      .toLowerCase()
      .regex(/^[a-z]{2,4}(-[a-z]+)+-\d+$/, 'Must be a region such as eu-west-1'),
  }),
  accessKeyId: textField({
    label: 'Access key ID',
    placeholder: 'AKIA…',
    pattern: [/^\w{16,128}$/, 'Must be an access key ID, which usually starts with AKIA'],
  }),
  secretAccessKey: secretField({
    label: 'Secret access key',
    help: 'An IAM key’s secret, not an SMTP password.',
  }),
};

const configurationSet = textField({
  label: 'Configuration set',
  help: 'For SES’s own records of bounces and complaints.',
  pattern: [/^[\w-]{1,64}$/, 'Only letters, digits, hyphens and underscores'],
  optional: true,
  advanced: true,
});

const backupAccount = settingsObject({ ...accountFields, from: backupFromField, configurationSet });

export const sesSettings = settingsObject(
  {
    ...accountFields,
    ...addressingFields,
    configurationSet,
    messagesPerMinute: messagesPerMinuteField,
    backupAccounts: objectListField(backupAccount, {
      label: 'Backup accounts',
      itemLabel: 'account',
      help: 'Other regions or AWS accounts, tried in order when the main one cannot send.',
      max: MOST_BACKUP_ACCOUNTS,
      optional: true,
      advanced: true,
    }),
  },
  splitAddressLists,
).superRefine(checkRecipientCount);

export type SesConfig = z.output<typeof sesSettings>;
export type SesAccount = z.output<typeof backupAccount>;
