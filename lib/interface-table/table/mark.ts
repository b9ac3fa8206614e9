import { shorten } from '@/lib/platform/text';

const MARK = /\[request ([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\]$/;

/** What a row says between being taken and its first outcome. */
export const TAKEN = 'Taken by Tocsin.';
export const IS_MARKED = `result_message LIKE '%[request %]'`;

/**
 * A row that is under way bears its request's id in `result_message`, the one column that an adopted
 * table has room in. Short enough for a varchar(255).
 */
export function marked(message: string, requestId: string): string {
  return `${shorten(message, 200)} [request ${requestId}]`;
}

export function markOn(message: string | null | undefined): string | undefined {
  return MARK.exec(message ?? '')?.[1];
}
