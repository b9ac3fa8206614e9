/** For text and double-quoted attributes in HTML and XML. */
export function escapeHtml(text: string): string {
  return escapeAngles(text).replaceAll('"', '&quot;');
}

/** Slack decodes these three entities and no other. */
export function escapeAngles(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Has no visible width, and parts characters that would otherwise be read as one token. */
export const ZERO_WIDTH_SPACE = '\u200b';

// A bare URL and the underscore in snake_case are matched only to be passed over: a backslash would show.
const INLINE_MARKS = /(https?:\/\/[\w.:/?#&=%+,-]*[a-z\d/=]|[a-z\d]_(?=[a-z\d]))|[\\`*_~|<>[\]]/gi;

/** Markdown's inline marks anywhere, and its block marks at the start of a line. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(INLINE_MARKS, (mark, literal?: string) => literal ?? `\\${mark}`)
    .replace(/^([ \t]*)([#+=-])/gm, '$1\\$2')
    .replace(/^([ \t]*\d+)([.)])(?=\s)/gm, '$1\\$2');
}

/** Percent-encodes what would end a link early in Markdown or in `<url|label>`. */
export function escapeLinkTarget(url: string): string {
  return url.replace(/[ ()<>|\\`]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function markdownLink({ label, url }: { label: string; url: string }): string {
  return `[${label}](${escapeLinkTarget(url)})`;
}
