import type { z } from 'zod';
import { numberField, settingsObject, textField } from '../settings';
import { accountFields, phoneNumberSchema, statusCallbacksField, toField } from '../twilio/settings';

export const DEFAULT_LANGUAGE = 'en-US';

export const voiceSettings = settingsObject({
  ...accountFields,
  from: textField({
    label: 'From',
    placeholder: '+1 415 555 0100',
    help: 'One of the account’s voice-capable numbers.',
    schema: phoneNumberSchema,
  }),
  to: toField,
  costPerCall: numberField({
    label: 'Cost of a call',
    help: 'Your rate, in your own currency, for the cost recorded with each call.',
    min: 0,
    max: 10_000,
    decimal: true,
    default: 0,
  }),
  monthlyAllowance: numberField({
    label: 'Monthly allowance',
    help: 'In calls. Tocsin warns before it runs out, and goes on calling.',
    min: 1,
    max: 1_000_000_000,
    optional: true,
  }),
  language: textField({
    label: 'Language of the voice',
    pattern: [/^[a-z]{2,3}(-[a-z]{2,4}){0,2}$/i, 'Must be a language tag such as en-GB'],
    default: DEFAULT_LANGUAGE,
    advanced: true,
  }),
  ringSeconds: numberField({ label: 'Seconds to ring', min: 5, max: 600, default: 45, advanced: true }),
  statusCallbacks: statusCallbacksField,
});

export type VoiceConfig = z.output<typeof voiceSettings>;
