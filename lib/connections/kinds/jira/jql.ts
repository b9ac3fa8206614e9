import { cutText, oneLine } from '@/lib/platform/text';
import type { Matcher, ProviderQuery } from '../types';

const LONGEST_LABEL = 255;

export function isComponent({ name }: Matcher): boolean {
  return name.toLowerCase() === 'component';
}

export function labelOf({ name, value }: Matcher): string {
  return cutText(oneLine(`${name}:${value}`).replaceAll(' ', '-'), LONGEST_LABEL);
}

function quoted(text: string): string {
  return `"${oneLine(text).replace(/["\\]/g, '\\$&')}"`;
}

export function jqlOf(project: string, query: ProviderQuery<'tickets'>): string {
  const { matchers, search, status = [], from, to } = query;
  const clauses = [
    `project = ${quoted(project)}`,
    new Set(status).size === 1 && `statusCategory ${status[0] === 'closed' ? '=' : '!='} Done`,
    ...matchers
      .filter(({ loose }) => !loose)
      .map((one) =>
        isComponent(one) ? `component = ${quoted(one.value)}` : `labels = ${quoted(labelOf(one))}`,
      ),
    // A bare number is milliseconds since 1970. A date would be read in the account's own zone.
    from && `created >= ${from.getTime()}`,
    to && `created <= ${to.getTime()}`,
    // Quoted twice: inside the string, a phrase keeps the text search from reading operators.
    search && `text ~ ${quoted(`"${search.replace(/["\\]/g, ' ')}"`)}`,
  ];
  return `${clauses.filter(Boolean).join(' AND ')} ORDER BY created DESC`;
}
