import { type MessageTable, partAtTable, REPORT_TYPE } from '@/lib/events/enclosures';
import { shorten } from '@/lib/platform/text';
import { type Card, type CardLink, plainText } from '../card';
import { escapeHtml, ZERO_WIDTH_SPACE } from '../escape';
import { fitCard } from '../fit';
import type { Rendered } from '../types';
import { restoreVerification } from '../verification-card';

export interface MailBody {
  subject: string;
  text: string;
  /** A whole document, styled inline. It loads nothing. A letter has its author's, or none. */
  html: string;
}

/** Gmail hides what follows the first 102 kB, which would be the links. */
const MOST_HTML_BYTES = 100_000;
const LONGEST_SUBJECT = 200;

const FONT = "font-family:-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const WRAP = 'overflow-wrap:anywhere;word-break:break-word';
const LAYOUT = 'role="presentation" width="100%" cellpadding="0" cellspacing="0"';
const [INK, MUTED, LINE] = ['#18181b', '#52525b', '#e4e4e7'];

/** Outlook ignores `white-space`, so line breaks are tags. */
function lines(text: string): string {
  return escapeHtml(text).replace(/\r\n?|\n/g, '<br>');
}

function factsTable({ facts }: Card): string {
  if (facts.length === 0) return '';
  const cell = `padding:7px 0;border-top:1px solid ${LINE};vertical-align:top;${WRAP}`;
  const rows = facts.map(
    ({ label, value }) =>
      `<tr><th scope="row" align="left" width="32%" style="${cell};padding-right:12px;font-weight:400;color:${MUTED}">${lines(label)}</th>` +
      `<td style="${cell}">${lines(value)}</td></tr>`,
  );
  return `<table width="100%" cellpadding="0" cellspacing="0" style="margin-top:20px;font-size:14px;line-height:20px;table-layout:fixed">\n${rows.join('\n')}\n</table>`;
}

/** Attributes, not a style for each cell, keep a full table under Gmail's limit. */
function dataTable({ columns, rows }: MessageTable): string {
  const side = (index: number): string => (columns[index]?.numeric ? ' align="right"' : '');
  const head = columns.map(
    ({ name }, index) => `<th scope="col"${side(index) || ' align="left"'}>${lines(name)}</th>`,
  );
  const body = rows.map(
    (row) =>
      `<tr valign="top" style="border-top:1px solid ${LINE}">${row.map((cell, index) => `<td${side(index)}>${lines(cell ?? '')}</td>`).join('')}</tr>`,
  );
  return `<div style="margin-top:16px;overflow-x:auto"><table width="100%" cellpadding="6" cellspacing="0" style="border-collapse:collapse;font-size:13px;line-height:18px">\n<tr style="background:#f4f4f5">${head.join('')}</tr>\n${body.join('\n')}\n</table></div>`;
}

function button({ label, url }: CardLink, index: number): string {
  const look =
    index === 0
      ? `background:${INK};color:#ffffff;border:1px solid ${INK}`
      : `background:#ffffff;color:${INK};border:1px solid #d4d4d8`;
  return `<a href="${escapeHtml(url)}" style="display:inline-block;margin:8px 6px 0 0;padding:10px 16px;border-radius:6px;font-size:14px;line-height:20px;font-weight:600;text-decoration:none;${look}">${label}</a>`;
}

function htmlOf(card: Card): string {
  const { title, links, statusLine, icon, colour, message } = card;
  const parted = partAtTable(card.body, message.table);
  const [body, table] = parted?.isWhole ? [parted.before, message.table] : [card.body];
  const sentAt = `${message.timestamp.slice(0, 16).replace('T', ' ')} UTC`;
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">',
    `<title>${lines(title)}</title></head>`,
    `<body style="margin:0;padding:0;background:#f4f4f5"><table ${LAYOUT}><tr><td align="center" style="padding:24px 12px">`,
    `<table ${LAYOUT} style="max-width:${table ? 900 : 600}px;table-layout:fixed;${FONT};color:${INK};text-align:left">`,
    `<tr><td style="padding:20px 24px 24px;background:#ffffff;border:1px solid ${LINE};border-top:4px solid ${colour};border-radius:8px">`,
    `<p style="margin:0;font-size:13px;line-height:20px;font-weight:600;color:${MUTED};${WRAP}">${icon} ${lines(statusLine)}</p>`,
    `<h1 dir="auto" style="margin:8px 0 0;font-size:20px;line-height:28px;font-weight:600;${WRAP}">${lines(title)}</h1>`,
    body &&
      `<p dir="auto" style="margin:12px 0 0;font-size:15px;line-height:23px;white-space:pre-wrap;${WRAP}">${lines(body)}</p>`,
    table && dataTable(table),
    factsTable(card),
    links.length > 0 && `<p style="margin:14px 0 0">${links.map(button).join('\n')}</p>`,
    '</td></tr>',
    `<tr><td style="padding:12px 24px 0;font-size:12px;line-height:18px;color:${MUTED}">Sent by Tocsin · ${sentAt}</td></tr>`,
    '</table></td></tr></table></body></html>',
  ]
    .filter(Boolean)
    .join('\n');
}

/** Mail programs would decode `=?utf-8?b?...?=` in a title and show other words. */
function inertSubject(title: string): string {
  return title.replaceAll('=?', `=${ZERO_WIDTH_SPACE}?`);
}

function subjectOf({ title, tone, severity, state, message }: Card): string {
  const tag = state && tone !== message.severity ? state.word : severity.word;
  const inert = inertSubject(title);
  return shorten(message.type === REPORT_TYPE ? inert : `[${tag}] ${inert}`, LONGEST_SUBJECT);
}

/** Facts that could never all fit get an equal share at once, so that no draft is many times too large. */
function longestFactValue({ facts }: Card): number | undefined {
  const length = facts.reduce((sum, { value }) => sum + value.length, 0);
  return length > MOST_HTML_BYTES ? Math.floor(MOST_HTML_BYTES / facts.length) : undefined;
}

export function renderMail(given: Card): Rendered<MailBody> {
  const { letter, title, body } = given.message;
  if (letter) {
    // With no part at all, some relays would refuse it.
    const mail = { subject: inertSubject(title), text: body || ' ', html: letter.html ?? '' };
    return { body: mail, warnings: [], size: null };
  }
  const {
    body: { card, html },
    ...rest
  } = fitCard<{ card: Card; html: string }>(
    restoreVerification(given),
    {
      factValue: longestFactValue(given),
      total: MOST_HTML_BYTES,
      unit: 'bytes',
      measure: (draft) => Buffer.byteLength(draft.html),
    },
    (fitted) => ({ card: fitted, html: htmlOf(fitted) }),
  );
  return { ...rest, body: { subject: subjectOf(card), text: plainText(card), html } };
}
