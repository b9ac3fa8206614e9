import { escapeHtml } from '../escape';

export const ACKNOWLEDGE_KEY = '1';
export const KEY_PROMPT = `Press ${ACKNOWLEDGE_KEY} to acknowledge.`;
const KEY_WAIT_SECONDS = 8;

/** XML cannot hold control characters or U+FFFE and U+FFFF, even escaped. */
function xmlText(text: string): string {
  return escapeHtml(text.replace(/(?!\n)[\p{Cc}\uFFFE\uFFFF]/gu, ' '));
}

export function twimlResponse(verbs = ''): string {
  return `<Response>${verbs}</Response>`;
}

export function say(text: string, language: string): string {
  return `<Say language="${xmlText(language)}">${xmlText(text)}</Say>`;
}

export function textBack(text: string): string {
  return `<Message>${xmlText(text)}</Message>`;
}

/** Plays `verbs` until any one key is pressed, which Twilio posts to `url`. With no key, it posts nothing. */
export function gatherKey(url: string, verbs: string, language: string): string {
  const attributes = `action="${xmlText(url)}" numDigits="1" finishOnKey="" timeout="${KEY_WAIT_SECONDS}"`;
  return `<Gather ${attributes}>${verbs}</Gather>${say('You have not acknowledged. Goodbye.', language)}`;
}
