import { expect } from 'vitest';

const OWN_LINK =
  /\[(Open incident|View source|Full report|Open the log)\]\([^()\s]+\)|(?<=(Open incident|View source|Full report): )\S+/g;

/** Nothing but Tocsin's own links may be left once escaped characters and bare URLs are taken out. */
export function expectInertMarkdown(text: string) {
  const rest = text
    .replace(OWN_LINK, 'link')
    .replace(/\\[^\w\s]|\\_/g, '.')
    .replace(/https?:\/\/[\w.:/?#&=%+,-]+/gi, 'url');
  expect(rest).not.toMatch(/[`*~|<>[\]]|(?<![a-z\d])_|_(?![a-z\d])|^[ \t]*[#+-]/im);
}

export function unescapeMarkdown(text: string): string {
  return text.replace(/\\([^\w\s]|_)/g, '$1').replaceAll('\u200b', '');
}
