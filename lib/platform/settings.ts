import { z } from 'zod';
import { parseJsonOrUndefined } from './json';
import { type AddressRange, parseRange } from './network/address-guard';
import { type SmtpSetting, smtpSetting } from './smtp-setting';

export interface Settings {
  port: number;
  host: string;
  /** The address in links, without a trailing slash. */
  publicUrl: string;
  dataDir: string | undefined;
  databaseUrl: string | undefined;
  redisUrl: string | undefined;
  /** Mails password resets, in place of a workspace's channel. */
  smtp: SmtpSetting | undefined;
  secretKey: string | undefined;
  /** Accepted beside `secretKey` while the key is being changed. */
  previousSecretKey: string | undefined;
  admin: { email: string; password: string } | undefined;
  bootstrapApiKey: string | undefined;
  allowedNetworks: AddressRange[];
  /** Whose `X-Forwarded-For` is believed. */
  trustedProxies: AddressRange[];
  /** Requests a minute for each key or source; 0 for no limit. */
  rateLimit: number;
  proxy: { url: string; bypass: string[] } | undefined;
  /** Providers' addresses from `TOCSIN_BASE_URL_<NAME>`, by that name. */
  baseUrls: Record<string, string>;
  /** The command and arguments from each `TOCSIN_PLUGIN_<NAME>`, by that name in lower case with hyphens. */
  plugins: Record<string, string[]>;
  logLevel: string;
  /** `mixed` leaves start-up and shutdown messages as sentences among the JSON lines. */
  logFormat: 'mixed' | 'json';
  /** The thresholds of `health.degraded`; 0 switches one off. */
  degraded: { memoryMb: number; eventLoopLagMs: number; backlogSeconds: number };
  /** The workspace that gets those notices, in place of the oldest. */
  healthWorkspaceId: string | undefined;
  /** Called while Tocsin can deliver. The address is a secret. */
  heartbeat: { url: string; seconds: number } | undefined;
  /** For a workspace that has not chosen its own. */
  retentionDays: number;
  auditRetentionDays: number;
}

/** A fault that the operator must mend before Tocsin can run. Its message is one sentence for them. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

type Environment = Record<string, string | undefined>;

const BASE_URL_PREFIX = 'TOCSIN_BASE_URL_';
const PLUGIN_PREFIX = 'TOCSIN_PLUGIN_';

function urlSetting(schemes: string[], example: string): z.ZodString {
  const fits = (text: string): boolean => URL.canParse(text) && schemes.includes(new URL(text).protocol);
  return z.string().refine(fits, `must be an address such as ${example}`);
}

const webAddress = urlSetting(['http:', 'https:'], 'https://example.com')
  .refine((text) => !/[?#]/.test(text), 'must have no query or fragment')
  .transform((text) => text.replace(/\/+$/, ''));

const PORT_RULE = 'must be a number from 1 to 65535';
const RATE_RULE = 'must be a whole number of requests a minute, or 0 for no limit';
const DAYS_RULE = 'must be a number of days from 1 to 3650';
const daysSetting = z.coerce.number(DAYS_RULE).int(DAYS_RULE).min(1, DAYS_RULE).max(3650, DAYS_RULE);
const THRESHOLD_RULE = 'must be a whole number, or 0 to switch the check off';
const thresholdSetting = z.coerce.number(THRESHOLD_RULE).int(THRESHOLD_RULE).min(0, THRESHOLD_RULE);
const INTERVAL_RULE = 'must be a number of seconds from 5 to 86400';
const keySetting = z.string().min(32, 'must have at least 32 characters');

const COMMAND_RULE = 'must be the path of an executable, or a JSON list such as ["node", "/opt/plugin.js"]';
const commandSetting = z
  .array(z.string(COMMAND_RULE).min(1, COMMAND_RULE), COMMAND_RULE)
  .min(1, COMMAND_RULE);

const networkList = z.string().transform((text, context) =>
  splitList(text).flatMap((entry) => {
    const range = parseRange(entry);
    if (!range) context.addIssue(`holds "${entry}", which is not a range such as 10.0.0.0/8`);
    return range ? [range] : [];
  }),
);

const environmentSchema = z.object({
  PORT: z.coerce.number(PORT_RULE).int(PORT_RULE).min(1, PORT_RULE).max(65_535, PORT_RULE).default(3000),
  TOCSIN_HOST: z
    .string()
    .regex(
      /^([\w.-]+|[\da-f:.]*:[\da-f.]*:[\da-f:.]*)$/i,
      'must be an IP address or host name, without a port',
    )
    .default('127.0.0.1'),
  TOCSIN_URL: webAddress
    .refine(
      (text) => /^\w+:\/\/[^/@\\\s]+(\/[\w~-][\w.~-]*)*$/.test(text),
      'must have no user name, and only letters, digits and - _ . ~ in its path',
    )
    .transform((text) => new URL(text).href.replace(/\/$/, ''))
    .optional(),
  TOCSIN_DATA_DIR: z.string().optional(),
  DATABASE_URL: urlSetting(['postgres:', 'postgresql:'], 'postgres://user:password@host/tocsin').optional(),
  REDIS_URL: urlSetting(['redis:', 'rediss:'], 'redis://host:6379').optional(),
  TOCSIN_SMTP_URL: smtpSetting.optional(),
  TOCSIN_SECRET_KEY: keySetting.optional(),
  TOCSIN_PREVIOUS_SECRET_KEY: keySetting.optional(),
  TOCSIN_ADMIN_EMAIL: z.string().regex(z.regexes.html5Email, 'must be an email address').optional(),
  TOCSIN_ADMIN_PASSWORD: z.string().optional(),
  TOCSIN_BOOTSTRAP_API_KEY: keySetting.regex(/^[!-~]+$/, 'must be ASCII without spaces').optional(),
  TOCSIN_ALLOW_PRIVATE_NETWORKS: networkList.default([]),
  TOCSIN_TRUSTED_PROXIES: networkList.default([]),
  TOCSIN_RATE_LIMIT: z.coerce
    .number(RATE_RULE)
    .int(RATE_RULE)
    .min(0, RATE_RULE)
    .max(1e9, RATE_RULE)
    .default(6000),
  TOCSIN_RETENTION_DAYS: daysSetting.default(30),
  TOCSIN_AUDIT_RETENTION_DAYS: daysSetting.default(365),
  TOCSIN_LOG_LEVEL: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent'))
    .default('info'),
  TOCSIN_LOG_FORMAT: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['mixed', 'json'], 'must be mixed or json'))
    .default('mixed'),
  TOCSIN_DEGRADED_MEMORY_MB: thresholdSetting.default(1024),
  TOCSIN_DEGRADED_EVENT_LOOP_LAG_MS: thresholdSetting.default(1000),
  TOCSIN_DEGRADED_BACKLOG_SECONDS: thresholdSetting.default(120),
  TOCSIN_HEALTH_WORKSPACE_ID: z.guid('must be the id of a workspace').toLowerCase().optional(),
  TOCSIN_HEARTBEAT_URL: urlSetting(['http:', 'https:'], 'https://monitor.example.com/ping/TOKEN').optional(),
  TOCSIN_HEARTBEAT_SECONDS: z.coerce
    .number(INTERVAL_RULE)
    .int(INTERVAL_RULE)
    .min(5, INTERVAL_RULE)
    .max(86_400, INTERVAL_RULE)
    .default(60),
  HTTPS_PROXY: z
    .string()
    .transform((text) => (text.includes('://') ? text : `http://${text}`))
    .pipe(urlSetting(['http:', 'https:'], 'http://proxy.example.com:3128'))
    .optional(),
  NO_PROXY: z.string().default(''),
});

function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

function check<Schema extends z.ZodType>(schema: Schema, value: unknown, name?: string): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new StartupError(`${name ?? String(issue?.path[0])} ${issue?.message}.`);
}

/** Trims values and treats empty ones as unset, as Compose and systemd files often leave them. */
function tidy(environment: Environment): Record<string, string> {
  const { https_proxy, no_proxy, HTTPS_PROXY = https_proxy, NO_PROXY = no_proxy } = environment;
  const entries = Object.entries({ ...environment, HTTPS_PROXY, NO_PROXY });
  return Object.fromEntries(
    entries.flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
}

function localUrl(host: string, port: number): string {
  if (host === '0.0.0.0' || host === '::') return `http://localhost:${port}`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

function readBaseUrls(environment: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(environment)
      .filter(([name]) => name.startsWith(BASE_URL_PREFIX))
      .map(([name, value]) => [name.slice(BASE_URL_PREFIX.length), check(webAddress, value, name)]),
  );
}

function readPlugins(environment: Record<string, string>): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(environment)
      .filter(([name]) => name.startsWith(PLUGIN_PREFIX))
      .map(([name, value]) => [
        name.slice(PLUGIN_PREFIX.length).toLowerCase().replaceAll('_', '-'),
        check(commandSetting, value.startsWith('[') ? parseJsonOrUndefined(value) : [value], name),
      ]),
  );
}

export function readSettings(environment: Environment): Settings {
  const given = tidy(environment);
  const values = check(environmentSchema, given);
  const { TOCSIN_ADMIN_EMAIL: email, TOCSIN_ADMIN_PASSWORD: password } = values;
  if (!email !== !password) {
    throw new StartupError('TOCSIN_ADMIN_EMAIL and TOCSIN_ADMIN_PASSWORD must be set together.');
  }
  if (values.TOCSIN_PREVIOUS_SECRET_KEY && !values.TOCSIN_SECRET_KEY) {
    throw new StartupError('TOCSIN_PREVIOUS_SECRET_KEY needs TOCSIN_SECRET_KEY, the key that replaces it.');
  }
  if (values.DATABASE_URL && !values.TOCSIN_SECRET_KEY) {
    throw new StartupError(
      'TOCSIN_SECRET_KEY is required with DATABASE_URL: make one with `openssl rand -hex 32` and give every process the same.',
    );
  }
  return {
    port: values.PORT,
    host: values.TOCSIN_HOST,
    publicUrl: values.TOCSIN_URL ?? localUrl(values.TOCSIN_HOST, values.PORT),
    dataDir: values.TOCSIN_DATA_DIR,
    databaseUrl: values.DATABASE_URL,
    redisUrl: values.REDIS_URL,
    smtp: values.TOCSIN_SMTP_URL,
    secretKey: values.TOCSIN_SECRET_KEY,
    previousSecretKey: values.TOCSIN_PREVIOUS_SECRET_KEY,
    admin: email && password ? { email, password } : undefined,
    bootstrapApiKey: values.TOCSIN_BOOTSTRAP_API_KEY,
    allowedNetworks: values.TOCSIN_ALLOW_PRIVATE_NETWORKS,
    trustedProxies: values.TOCSIN_TRUSTED_PROXIES,
    rateLimit: values.TOCSIN_RATE_LIMIT,
    proxy: values.HTTPS_PROXY ? { url: values.HTTPS_PROXY, bypass: splitList(values.NO_PROXY) } : undefined,
    baseUrls: readBaseUrls(given),
    plugins: readPlugins(given),
    logLevel: values.TOCSIN_LOG_LEVEL,
    logFormat: values.TOCSIN_LOG_FORMAT,
    degraded: {
      memoryMb: values.TOCSIN_DEGRADED_MEMORY_MB,
      eventLoopLagMs: values.TOCSIN_DEGRADED_EVENT_LOOP_LAG_MS,
      backlogSeconds: values.TOCSIN_DEGRADED_BACKLOG_SECONDS,
    },
    healthWorkspaceId: values.TOCSIN_HEALTH_WORKSPACE_ID,
    heartbeat: values.TOCSIN_HEARTBEAT_URL
      ? { url: values.TOCSIN_HEARTBEAT_URL, seconds: values.TOCSIN_HEARTBEAT_SECONDS }
      : undefined,
    retentionDays: values.TOCSIN_RETENTION_DAYS,
    auditRetentionDays: values.TOCSIN_AUDIT_RETENTION_DAYS,
  };
}
