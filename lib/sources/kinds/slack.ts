import type { Field } from '@/lib/events/schema';
import { isRecord } from '@/lib/platform/json';
import { embeddedJson } from './exact-json';
import { asList, at, fieldsOf, has, joined, linkAt, list, marks, text, textRecord, word } from './lenient';
import { bounded, decodeEntities, splitFirstLine } from './plain-text';
import { found, notUnderstood } from './reading';
import { curlStep, urlStep } from './setup';
import { severityOf } from './severity';
import type { Reading, SourceKind } from './types';
import { SHARED_SECRET } from './verify';

const MOST_PARTS = 100;
const MOST_NESTING = 4;

/** Slack's `<url|label>`, `<!channel>` and `<@U1|name>` as a reader would see them. */
function plain(markup: string | undefined): string | undefined {
  const written = bounded(markup).replace(
    /<((?:[!@#]|https?:|mailto:)[^<>|]*)(?:\|([^<>]*))?>/g,
    (_, target: string, label?: string) => {
      if (target.startsWith('!')) return label || `@${target.slice(1)}`;
      if (/^[@#]/.test(target)) return label ? target.charAt(0) + label : target;
      return label && label !== target ? `${label} (${target})` : target;
    },
  );
  return decodeEntities(written).trim() || undefined;
}

function partsOf(value: unknown, name: string): unknown[] {
  return asList(embeddedJson(at(value, name)))
    .filter(isRecord)
    .slice(0, MOST_PARTS);
}

function richText(element: unknown, depth = 0): string {
  const inner = depth < MOST_NESTING ? list(element, 'elements') : [];
  if (inner.length > 0) {
    const separator = word(element, 'type') === 'rich_text_section' ? '' : '\n';
    return inner.map((part) => richText(part, depth + 1)).join(separator);
  }
  const own = at(element, 'text');
  return typeof own === 'string' ? own : (text(element, 'url') ?? '');
}

function linesOfBlock(block: unknown): (string | undefined)[] {
  const type = word(block, 'type');
  if (type === 'rich_text') return [richText(block)];
  const parts = [
    block,
    ...partsOf(block, 'fields'),
    ...(type === 'context' ? partsOf(block, 'elements') : []),
  ];
  return parts.map((part) => text(part, 'text.text', 'text'));
}

function fieldsOfAttachment(attachment: unknown): Field[] {
  return partsOf(attachment, 'fields').flatMap((field) =>
    fieldsOf({ [plain(text(field, 'title')) ?? 'Detail']: plain(text(field, 'value')) }),
  );
}

/** Red, orange or yellow. */
function isAlarming(colour: string): boolean {
  const [red = 0, green = 0, blue = 0] = /^#?[\da-f]{6}$/.test(colour)
    ? Buffer.from(colour.slice(-6), 'hex')
    : [];
  return colour === 'danger' || colour === 'warning' || (red >= green && red > blue + 80);
}

function readMessage(body: unknown): Reading {
  const attachments = partsOf(body, 'attachments');
  const blocks = [body, ...attachments].flatMap((holder) => partsOf(holder, 'blocks'));
  const header = blocks.find((block) => word(block, 'type') === 'header');
  const heading = text(header, 'text.text', 'text') ?? text(attachments, '0.title') ?? text(body, 'title');
  const lines = [
    text(body, 'text'),
    ...blocks.flatMap(linesOfBlock),
    ...attachments.flatMap((attachment) =>
      ['pretext', 'title', 'text'].map((name) => text(attachment, name)),
    ),
  ];
  const content = plain(joined('\n', ...lines.filter((line) => line !== heading).slice(0, MOST_PARTS ** 2)));
  const fields = attachments.flatMap(fieldsOfAttachment);
  const [title = fields[0] && `${fields[0].label}: ${fields[0].value}`, rest] = plain(heading)
    ? [plain(heading), content]
    : splitFirstLine(content ?? plain(text(attachments, '0.fallback')));
  if (!title) return notUnderstood('The body has no “text”, “blocks” or “attachments” with text in them.');

  const stated = severityOf(fields.find(({ label }) => /^(severity|priority)$/i.test(label))?.value);
  const isWarning =
    title.startsWith('[FIRING') || attachments.some((attachment) => isAlarming(word(attachment, 'color')));
  const buttons = blocks.flatMap((block) => [at(block, 'accessory'), ...partsOf(block, 'elements')]);
  return found({
    type: 'slack.message',
    title: title.replace(/^\*([^*\s][^*]*)\*$/, '$1'),
    body: rest,
    severity: stated ?? (isWarning ? 'warning' : 'info'),
    labels: textRecord({ channel: text(body, 'channel'), username: text(body, 'username') }),
    fields,
    url: [...attachments, ...buttons]
      .map((part) => linkAt(part, 'title_link', 'url', 'actions.0.url'))
      .find(Boolean),
  });
}

function isTocsinEvent(body: unknown): boolean {
  return has(body, 'dedupKey') || (has(body, 'title') && marks(body, 'status', 'severity', 'body') >= 1);
}

export const slack: SourceKind = {
  id: 'slack',
  name: 'Slack-style webhook',
  summary: 'Anything that can post to a Slack incoming webhook. Each message is a notice.',
  ...SHARED_SECRET,
  plainReply: 'ok',
  detect: ({ body }) => marks(body, 'text', 'blocks', 'attachments') >= 1 && !isTocsinEvent(body),
  parse: ({ body }) => readMessage(body),
  setup: ({ url }) => [
    urlStep('Enter this address wherever the tool asks for a Slack webhook URL.', url),
    curlStep('Or try it from a shell.', url, { text: 'The nightly backup finished' }),
  ],
};
