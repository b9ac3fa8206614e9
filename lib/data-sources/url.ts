import type { DialectId } from './dialects/types';

export const TLS_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
export type TlsMode = (typeof TLS_MODES)[number];

export interface DatabaseAddress {
  dialect: DialectId;
  host: string;
  port: number;
  user: string;
  database: string;
  /** The URL without its password and parameters. */
  url: string;
  password?: string;
  tls?: TlsMode;
}

const SCHEMES: Record<string, DialectId | undefined> = {
  'postgres:': 'postgres',
  'postgresql:': 'postgres',
  'mysql:': 'mysql',
  'mariadb:': 'mysql',
};
const DEFAULT_PORTS = { postgres: 5432, mysql: 3306 };

/** MySQL's names for the modes. */
const TLS_SPELLINGS = new Map<string, TlsMode>([
  ...TLS_MODES.map((mode) => [mode, mode] as const),
  ['disabled', 'disable'],
  ['preferred', 'prefer'],
  ['required', 'require'],
  ['verify-identity', 'verify-full'],
]);

/** A lone percent sign is taken as typed. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Drivers take files, sockets and commands from a URL's parameters, so none but the TLS mode is let through. */
function readTls(parameters: URLSearchParams): { tls?: TlsMode } | string {
  let tls: TlsMode | undefined;
  for (const [name, value] of parameters) {
    if (/^ssl-?(rootcert|ca)$/i.test(name))
      return `Leave out ${name}, and paste the certificate itself as caCertificate`;
    if (!/^ssl[-_]?mode$/i.test(name))
      return `Leave out “${name.slice(0, 30)}”: the only parameter that a URL may have is sslmode`;
    tls = TLS_SPELLINGS.get(value.toLowerCase().replace('_', '-'));
    if (!tls) return `sslmode must be one of ${TLS_MODES.join(', ')}`;
  }
  return { tls };
}

/** The parts of a database's URL, or what is wrong with it. */
export function readDatabaseUrl(text: string): DatabaseAddress | string {
  const url = URL.parse(text.trim().replace(/^jdbc:/i, ''));
  const dialect = url && SCHEMES[url.protocol];
  if (!url || !dialect || url.hash) {
    return 'Must be like postgres://user@host:5432/database or mysql://user@host:3306/database. A password with @, /, ? or # goes in its own field';
  }
  const host = url.hostname.toLowerCase();
  if (!/^([\w.-]+|\[[\da-f:.]+\])$/.test(host)) return 'Must name one host. A Unix socket cannot be used';
  const [user, database, password] = [url.username, url.pathname.slice(1), url.password].map(decode);
  if (!user) return 'Must name the user, as in user@host';
  if (!database) return 'Must end with the database’s name, as in host/database';
  if (/\p{Cc}/u.test(user + database)) return 'Must not hold control characters';
  const parameters = readTls(url.searchParams);
  if (typeof parameters === 'string') return parameters;
  return {
    dialect,
    host: host.replace(/^\[|\]$/g, ''),
    port: Number(url.port) || DEFAULT_PORTS[dialect],
    user,
    database,
    url: `${url.protocol}//${url.username}@${host}${url.port && `:${url.port}`}${url.pathname}`,
    password: password || undefined,
    ...parameters,
  };
}
