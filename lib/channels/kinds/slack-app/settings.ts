import type { z } from 'zod';
import { booleanField, secretField, settingsObject, textField } from '../settings';

export const slackAppSettings = settingsObject({
  botToken: secretField({
    label: 'Bot token',
    placeholder: 'xoxb-…',
    help: 'On the app’s OAuth & Permissions page.',
    pattern: [/^xox[bp]-[!-~]+$/, 'Must be the Bot User OAuth Token, which starts with xoxb-'],
  }),
  destination: textField({
    label: 'Channel or member',
    placeholder: '#ops',
    help: 'A #channel, an @name, a member’s email address, or an id. Leave it empty for personal messages only.',
    optional: true,
    maxLength: 300,
  }),
  signingSecret: secretField({
    label: 'Signing secret',
    help: 'On the app’s Basic Information page. With it, cards get Acknowledge and Resolve buttons.',
    optional: true,
    pattern: [/^(?!xox|xapp)[!-~]{8,}$/, 'Must be the app’s Signing Secret, not a token'],
  }),
  attachFullText: booleanField({
    label: 'Attach the full text of a shortened card',
    help: 'As a file in the card’s thread. Needs the files:write scope.',
    default: true,
    advanced: true,
  }),
});

export type SlackAppConfig = z.output<typeof slackAppSettings>;
