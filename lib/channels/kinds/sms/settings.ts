import { z } from 'zod';
import { booleanField, numberField, settingsObject, textField } from '../settings';
import { toE164 } from '../twilio/phone-number';
import { accountFields, statusCallbacksField, toField } from '../twilio/settings';

export const DEFAULT_MAX_SEGMENTS = 3;
export const MESSAGING_SERVICE = /^MG[\da-fA-F]{32}$/;
const SHORT_CODE = /^\d{5,6}$/;
export const SENDER_NAME = /^(?=.*[a-z])[a-z\d ]{1,11}$/i;

const senderSchema = z
  .string()
  .trim()
  .max(100)
  .transform((text, context) => {
    const sender = [MESSAGING_SERVICE, SHORT_CODE, SENDER_NAME].some((form) => form.test(text))
      ? text
      : toE164(text);
    if (sender) return sender;
    context.addIssue(
      'Must be a number with its country code, a short code, a sender name or a messaging service SID',
    );
    return z.NEVER;
  });

export const smsSettings = settingsObject({
  ...accountFields,
  from: textField({
    label: 'From',
    placeholder: '+1 415 555 0100',
    help: 'One of the account’s numbers, a sender name, or a messaging service SID (MG…).',
    schema: senderSchema,
  }),
  to: toField,
  maxSegments: numberField({
    label: 'Most segments in a message',
    help: 'Each holds about 150 characters, or 67 outside the Latin alphabet, and is billed.',
    min: 1,
    // Ten full segments stay under Twilio's 1,600 characters.
    max: 10,
    default: DEFAULT_MAX_SEGMENTS,
  }),
  costPerSegment: numberField({
    label: 'Cost of a segment',
    help: 'Your rate, in your own currency, for the cost recorded with each message.',
    min: 0,
    max: 10_000,
    decimal: true,
    default: 0,
  }),
  monthlyAllowance: numberField({
    label: 'Monthly allowance',
    help: 'In segments. Tocsin warns before it runs out, and goes on sending.',
    min: 1,
    max: 1_000_000_000,
    optional: true,
  }),
  validitySeconds: numberField({
    label: 'Validity in seconds',
    help: 'Twilio drops a message that it could not hand over in this time, so that no stale page arrives.',
    min: 10,
    max: 36_000,
    default: 900,
    advanced: true,
  }),
  replyHint: booleanField({
    label: 'Say how to acknowledge by reply',
    help: 'Used only when TOCSIN_URL is a public address. Switch it off if the number’s webhook does not lead to Tocsin.',
    default: true,
    advanced: true,
  }),
  statusCallbacks: statusCallbacksField,
});

export type SmsConfig = z.output<typeof smsSettings>;
