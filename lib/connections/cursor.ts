import type { Context } from '@/lib/access/context';
import { invalid } from '@/lib/platform/errors';
import { sameSecret } from '@/lib/platform/secrets';

/** Where each provider that has more goes on, and the instant that "now" meant on the first page. */
export interface Position {
  now: number;
  cursors: Record<string, string>;
}

// Signed together with its query, so that a provider only ever gets back a cursor that it gave for that query.
function signatureOf({ secrets, actor }: Context, query: object, payload: string): string {
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object ? Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)) : value;
  return secrets.sign(JSON.stringify([actor.workspaceId, query, payload], sorted), 'query-cursor');
}

export function writeCursor(context: Context, query: object, position: Position): string | null {
  if (Object.keys(position.cursors).length === 0) return null;
  const payload = Buffer.from(JSON.stringify(position)).toString('base64url');
  return `${payload}.${signatureOf(context, query, payload)}`;
}

export function readCursor(context: Context, query: object, cursor: string): Position {
  const [payload = '', signature = ''] = cursor.split('.');
  if (!sameSecret(signature, signatureOf(context, query, payload)))
    throw invalid({ field: 'cursor', message: 'Must be a nextCursor that was given for this very query' });
  return JSON.parse(Buffer.from(payload, 'base64url').toString()) as Position;
}
