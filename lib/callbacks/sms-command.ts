import type { PageAction } from './answer';

export interface SmsCommand {
  action: PageAction;
  /** The incident's. Undefined for a word by itself. */
  number: number | undefined;
}

/** Twilio acts on these and answers them itself. */
const OPT_OUT_OR_IN = /^(stop|stopall|unsubscribe|cancel|end|quit|optout|revoke|start|unstop|yes)$/;
const COMMAND = /^(?:reply )?(ack|acknowledged?|resolved?)? ?(?:incident )?(\d{1,9})?$/;
const PADDING = /[\s#:.,!'"‘’“”]+/g;

/** Reads a text as phones write it: in any case, and with stray spaces, quotes and full stops. */
export function readSmsCommand(text: string): SmsCommand | 'opt-out-or-in' | undefined {
  const words = text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(PADDING, ' ')
    .trim()
    .toLowerCase();
  if (OPT_OUT_OR_IN.test(words)) return 'opt-out-or-in';
  const [, word, digits] = COMMAND.exec(words) ?? [];
  if (!word && !digits) return undefined;
  return {
    action: word?.startsWith('resolve') ? 'resolve' : 'acknowledge',
    number: digits ? Number(digits) : undefined,
  };
}
