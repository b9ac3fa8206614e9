import type { z } from 'zod';
import { choiceField } from '@/lib/channels/kinds/settings';
import { addFieldIssue } from './fields';

type Encoding = 'text' | 'hex';

export const encodingField = choiceField({
  label: 'Written as',
  help: 'In text, \\n, \\r, \\t, \\0 and \\\\ stand for those characters.',
  choices: { text: 'Text', hex: 'Hexadecimal bytes' },
  default: 'text',
  advanced: true,
});

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', '\\': '\\' };

function hexDigits(text: string): string {
  return text.replace(/0x|[\s:]/gi, '');
}

export function toBytes(text: string, encoding: Encoding): Buffer {
  if (encoding === 'hex') return Buffer.from(hexDigits(text), 'hex');
  return Buffer.from(text.replace(/\\([nrt0\\])/g, (escape, letter: string) => ESCAPES[letter] ?? escape));
}

/** `texts` are the settings written in `encoding`, by name. */
export function checkEncoding(
  encoding: Encoding,
  texts: Record<string, string | undefined>,
  context: z.RefinementCtx,
): void {
  for (const [field, text] of Object.entries(texts)) {
    if (encoding === 'hex' && text !== undefined && !/^([\da-f]{2})+$/i.test(hexDigits(text)))
      addFieldIssue(context, field, 'Must be pairs of hexadecimal digits, such as 1b 00 ff');
  }
}
