import { parsePhoneNumberFromString } from 'libphonenumber-js/min';

export const PHONE_NUMBER_RULE = 'Give the whole number with its country code, such as +1 415 555 0123';

/**
 * E.164 from a number as people write it. Only its length is checked against the country's plan,
 * since new ranges open faster than any list of them is updated.
 */
export function toE164(text: string): string | undefined {
  const tidied = text
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace(/^tel:/i, '')
    .replace(/^00/, '+')
    .replace(/^\(\+/, '+(');
  const parsed = parsePhoneNumberFromString(tidied, { extract: false });
  return parsed?.isPossible() && !parsed.ext ? parsed.number : undefined;
}
