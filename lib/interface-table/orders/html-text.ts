import { Tokenizer } from 'htmlparser2';

const UNSEEN = /^(script|style|title)$/;
const PARAGRAPH = /^(p|h[1-6]|table|ul|ol|blockquote|pre|hr)$/;
const LINE = /^(div|tr|li|dt|dd|section|article|header|footer)$/;

/**
 * The words of an HTML body, for Slack and for an email's text part. It builds no tree: converters that
 * do take seconds over deeply nested tags, during which the worker would page nobody.
 */
export function htmlToText(html: string): string {
  const parts: string[] = [];
  let [tag, attribute, href] = ['', '', ''];
  let [isSeen, linkStart, breaks] = [true, 0, 0];
  const write = (text: string): void => {
    if (!isSeen || (breaks > 0 && text === ' ')) return;
    parts.push('\n'.repeat(breaks) + text);
    breaks = 0;
  };
  const part = (name: string): void => {
    breaks = Math.max(breaks, PARAGRAPH.test(name) ? 2 : LINE.test(name) ? 1 : 0);
  };
  const addToHref = (text: string): void => {
    if (tag === 'a' && attribute === 'href') href += text;
  };
  const ignore = (): void => undefined;
  const tokenizer = new Tokenizer(
    {},
    {
      ontext: (start, end) => write(html.slice(start, end).replace(/\s+/g, ' ')),
      ontextentity: (codePoint) => write(String.fromCodePoint(codePoint)),
      onopentagname(start, end) {
        tag = html.slice(start, end).toLowerCase();
        isSeen = !UNSEEN.test(tag);
        part(tag);
        if (tag === 'br') breaks = Math.min(2, breaks + 1);
        if (tag === 'li') write('- ');
        if (tag === 'td' || tag === 'th') write(' ');
        if (tag === 'a') [href, linkStart] = ['', parts.length];
      },
      onclosetag(start, end) {
        const name = html.slice(start, end).toLowerCase();
        isSeen = true;
        part(name);
        if (name !== 'a') return;
        if (/^https?:/i.test(href) && parts.slice(linkStart).join('').trim() !== href) write(` (${href})`);
        href = '';
      },
      onattribname: (start, end) => void (attribute = html.slice(start, end).toLowerCase()),
      onattribdata: (start, end) => addToHref(html.slice(start, end)),
      onattribentity: (codePoint) => addToHref(String.fromCodePoint(codePoint)),
      ...{ onattribend: ignore, oncdata: ignore, oncomment: ignore, ondeclaration: ignore, onend: ignore },
      ...{ onopentagend: ignore, onprocessinginstruction: ignore, onselfclosingtag: ignore },
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return parts
    .join('')
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();
}
