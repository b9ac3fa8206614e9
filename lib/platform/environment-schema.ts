import { z } from 'zod';
import { parseRange } from './network/address-guard';
import { smtpSetting } from './smtp-setting';

function urlSetting(schemes: string[], example: string): z.ZodString {
  const fits = (text: string): boolean => URL.canParse(text) && schemes.includes(new URL(text).protocol);
  return z.string().refine(fits, `must be an address such as ${example}`);
}

export const webAddress = urlSetting(['http:', 'https:'], 'https://example.com')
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
export const commandSetting = z
  .array(z.string(COMMAND_RULE).min(1, COMMAND_RULE), COMMAND_RULE)
  .min(1, COMMAND_RULE);

const networkList = z.string().transform((text, context) =>
  splitList(text).flatMap((entry) => {
    const range = parseRange(entry);
    if (!range) context.addIssue(`holds "${entry}", which is not a range such as 10.0.0.0/8`);
    return range ? [range] : [];
  }),
);

/** Each message ends a sentence that starts with the variable's name. */
export const environmentSchema = z.object({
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

export function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
