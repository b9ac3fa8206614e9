import type { z } from 'zod';
import {
  choiceField,
  listField,
  secretField,
  settingsObject,
  textField,
  urlField,
} from '@/lib/channels/kinds/settings';
import { emailSchema, textSchema } from '@/lib/platform/schema-parts';
import { baseUrlFault, HEADER_TEXT } from '../shared-settings';

export const settings = settingsObject({
  edition: choiceField({
    label: 'Edition',
    choices: { cloud: 'Jira Cloud', 'data-center': 'Jira Data Center' },
    default: 'cloud',
  }),
  url: urlField({
    label: 'URL',
    placeholder: 'https://acme.atlassian.net',
    secret: false,
    fault: baseUrlFault,
  }),
  email: textField({
    label: 'Account’s email address',
    schema: emailSchema,
    showWhen: { field: 'edition', values: ['cloud'] },
  }),
  token: secretField({
    label: 'Token',
    help: 'An API token for Cloud, a personal access token for Data Center.',
    pattern: HEADER_TEXT,
  }),
  project: textField({
    label: 'Project key',
    placeholder: 'OPS',
    schema: textSchema(255)
      .toUpperCase()
      .regex(/^[A-Z]\w*$/, 'Must be the project’s key, such as OPS'),
  }),
  issueType: textField({ label: 'Type of new issues', default: 'Task', maxLength: 100 }),
  labels: listField({
    label: 'Labels for new issues',
    item: textSchema(255).regex(/^\S+$/, 'Jira’s labels have no spaces'),
    optional: true,
    max: 20,
  }),
  linkUrl: urlField({
    label: 'URL for links',
    help: 'The site’s address, where the URL above is a gateway such as api.atlassian.com/ex/jira/ID.',
    secret: false,
    decidesHost: false,
    fault: baseUrlFault,
    optional: true,
    advanced: true,
  }),
});

export type JiraConfig = z.output<typeof settings>;
