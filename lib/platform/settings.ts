import type { z } from 'zod';
import { commandSetting, environmentSchema, splitList, webAddress } from './environment-schema';
import { parseJsonOrUndefined } from './json';
import type { AddressRange } from './network/address-guard';
import type { SmtpSetting } from './smtp-setting';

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
