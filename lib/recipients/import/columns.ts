import { oneLine } from '@/lib/platform/text';
import type { ImportColumn, ImportField } from './schema';

/** In the order in which they are joined. */
export const NAME_PARTS = ['firstName', 'name', 'lastName'] as const;

/** Headers in lower case, with everything but letters taken out. */
const HEADERS: [ImportField | 'phone', RegExp][] = [
  ['name', /^(full|display|contact|recipient|employee)?name$|^(recipient|person)$/],
  ['firstName', /^(first|given|fore)name$/],
  ['lastName', /^(last|family|sur)name$/],
  ['email', /^(work|primary|personal|home)?e?mails?(address(es)?)?$/],
  ['sms', /^(sms|text|mobile|cell)(phone)?(number|no)?$|^(phonesms|smsphone)$/],
  ['voice', /^(voice|call|voicecall|phonecall|landline)(phone)?(number|no)?$/],
  ['phone', /^(work|contact)?(phone|telephone|tel)(number|no)?$/],
  ['slack', /^slack(dm|member|user)?(id|name|handle|email)?$/],
  ['telegram', /^telegram(chat|user)?(id)?$/],
  ['ntfy', /^ntfy(topic)?$/],
  ['timeZone', /^(iana)?(timezone|tz)$/],
  ['teams', /^(team|group)(s|names?)?$/],
];

function meaningOf(header: string): ImportField | 'phone' | null {
  const bare = header.toLowerCase().replace(/\P{L}/gu, '');
  const withoutRemark = header.toLowerCase().replace(/\([^()]*\)|\P{L}/gu, '');
  const match = (text: string): ImportField | 'phone' | undefined =>
    HEADERS.find(([, pattern]) => pattern.test(text))?.[0];
  return match(bare) ?? match(withoutRemark) ?? null;
}

/** A, B, … Z, AA. */
function columnLetter(index: number): string {
  return (
    (index < 26 ? '' : columnLetter(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

export function readHeader(cells: string[]): ImportColumn[] {
  const meanings = cells.map(meaningOf);
  // Beside a mobile number, "Phone" is likely a desk line, which takes no texts.
  const phone = meanings.includes('sms') ? 'voice' : 'sms';
  // With only one of the parts beside it, "Name" is the other part.
  const hasSpareParts = NAME_PARTS.every((part) => meanings.includes(part));
  return meanings.map((meaning, index) => {
    const isSpare = hasSpareParts && (meaning === 'firstName' || meaning === 'lastName');
    return {
      header: oneLine(cells[index] ?? '') || `Column ${columnLetter(index)}`,
      field: isSpare ? null : meaning === 'phone' ? phone : meaning,
    };
  });
}
