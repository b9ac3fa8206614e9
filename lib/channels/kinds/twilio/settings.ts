import { z } from 'zod';
import { booleanField, secretField, textField } from '../settings';
import { PHONE_NUMBER_RULE, toE164 } from './phone-number';

export interface TwilioConfig {
  accountSid: string;
  authToken: string;
  from: string;
  to?: string;
  monthlyAllowance?: number;
  statusCallbacks: boolean;
}

export const phoneNumberSchema = z
  .string()
  .max(100)
  .transform((text, context) => {
    const number = toE164(text);
    if (!number) context.addIssue(PHONE_NUMBER_RULE);
    return number ?? z.NEVER;
  });

export const accountFields = {
  accountSid: textField({
    label: 'Account SID',
    placeholder: 'AC…',
    pattern: [/^AC[\da-fA-F]{32}$/, 'Must be AC followed by 32 letters and digits'],
  }),
  authToken: secretField({ label: 'Auth token', pattern: [/^[!-~]+$/, 'Must have no spaces or accents'] }),
};

export const toField = textField({
  label: 'To',
  placeholder: '+1 415 555 0123',
  help: 'One number. Leave empty for a channel that carries only personal messages.',
  schema: phoneNumberSchema,
  optional: true,
});

export const statusCallbacksField = booleanField({
  label: 'Ask Twilio for the result',
  help: 'Used only when TOCSIN_URL is a public address. Sending works either way.',
  default: true,
  advanced: true,
});
