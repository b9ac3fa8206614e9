import type { ConnectionOptions } from 'node:tls';
import type { DatabaseAddress, TlsMode } from '../url';

/** All that connecting to someone's database takes. */
export interface Target extends Omit<DatabaseAddress, 'url'> {
  tls: TlsMode;
  ca?: string;
}

export const CONNECT_TIMEOUT_MS = 10_000;
/** A driver holds a whole row in memory before it hands any of it over. */
export const MOST_ROW_BYTES = 64 * 1024 * 1024;
export const ROW_TOO_LARGE = 'A row of the result is larger than 64 MiB.';
export const NOT_UTF8 = 'The connection’s character set was changed. Tocsin speaks only UTF-8 to a database.';

export function tlsOptions({
  tls,
  ca,
}: Target): Pick<ConnectionOptions, 'rejectUnauthorized'> & { ca?: string } {
  return { rejectUnauthorized: tls === 'verify-ca' || tls === 'verify-full', ca };
}
