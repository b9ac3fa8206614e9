import { z } from 'zod';
import { choiceSchema, idSchema, nameSchema, savedFields, secondsSchema } from '@/lib/platform/schema-parts';
import type { DialectId } from './dialects/types';
import { readDatabaseUrl, TLS_MODES, type TlsMode } from './url';

export const DATA_SOURCE_KINDS = ['postgres', 'mysql', 'scratch'] as const;
export type DataSourceKind = (typeof DATA_SOURCE_KINDS)[number];

export const KIND_LABELS: Record<DataSourceKind, string> = {
  postgres: 'PostgreSQL',
  mysql: 'MySQL or MariaDB',
  scratch: 'Scratch database',
};

export function dialectOf(kind: DataSourceKind): DialectId {
  return kind === 'mysql' ? 'mysql' : 'postgres';
}

export const SLACK_KINDS = ['slack', 'slack-app'];

export const OPERATIONS = ['email', 'slack', 'task'] as const;
export type Operation = (typeof OPERATIONS)[number];

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[\s\S]+-----END CERTIFICATE-----/;

export const configSchema = z.strictObject({
  url: z
    .string()
    .trim()
    .max(2000)
    .superRefine((url, context) => {
      const address = readDatabaseUrl(url);
      if (typeof address === 'string') context.addIssue({ code: 'custom', message: address });
    })
    .optional()
    .describe('As postgres://user@host:5432/database. A password or sslmode in it moves to its own field.'),
  password: z
    .string()
    .max(2000)
    .regex(/^[^\0]*$/, 'Must not hold a NUL character')
    .nullish()
    .describe('Shown masked. Send the mask back to keep it.'),
  tls: choiceSchema(TLS_MODES)
    .nullish()
    .describe('By default verify-full with a caCertificate, and otherwise prefer.'),
  caCertificate: z
    .string()
    .trim()
    .max(200_000)
    .overwrite((text) => text.replaceAll('\r\n', '\n'))
    .refine(
      (text) => !text || CERTIFICATE.test(text),
      'Must be a PEM certificate, from -----BEGIN CERTIFICATE-----',
    )
    .refine((text) => !text.includes('PRIVATE KEY'), 'Give only the certificate, not its private key')
    .nullish()
    .describe('The certificate of your own authority, in PEM.'),
});
export type DataSourceConfig = z.output<typeof configSchema>;

export function tlsModeOf({ tls, caCertificate }: DataSourceConfig): TlsMode {
  return tls ?? (caCertificate ? 'verify-full' : 'prefer');
}

export const interfaceSchema = z.strictObject({
  enabled: z.boolean().default(true),
  table: z
    .string()
    .trim()
    .regex(
      /^([A-Za-z_]\w{0,62}\.)?[A-Za-z_]\w{0,49}$/,
      'Up to 50 letters, digits and underscores, with a schema and a dot in front if need be',
    )
    .default('tocsin_intf'),
  pollSeconds: secondsSchema(1, 86_400).default(60),
  archiveAfterSeconds: secondsSchema(0, 365 * 86_400).default(3600),
  allow: z
    .array(choiceSchema(OPERATIONS))
    .max(10)
    .overwrite((given) => OPERATIONS.filter((operation) => given.includes(operation)))
    .default(['email']),
  slackChannelIds: z.array(idSchema).max(200).nullable().default(null).describe('Null allows every one.'),
  workflowIds: z.array(idSchema).max(200).nullable().default(null).describe('Null allows every one.'),
});
export type InterfaceSettings = z.output<typeof interfaceSchema>;

export const dataSourceSchema = z.strictObject({
  name: nameSchema,
  kind: choiceSchema(DATA_SOURCE_KINDS),
  config: configSchema.default({}),
  autoCommit: z.boolean().default(false).describe('Commit each statement of a script, without a COMMIT.'),
  statementTimeoutSeconds: secondsSchema(1, 3600).default(60),
  interface: interfaceSchema.nullable().default(null),
});
export type DataSourceSettings = z.output<typeof dataSourceSchema>;

export const dataSourceViewSchema = z.object({ ...dataSourceSchema.shape, ...savedFields });
export type DataSource = z.output<typeof dataSourceViewSchema>;

export const connectionDraftSchema = z.object({
  dataSourceId: idSchema.optional().describe('The saved data source whose masked password this holds.'),
  kind: dataSourceSchema.shape.kind,
  config: dataSourceSchema.shape.config,
});

export const connectionTestSchema = z.object({
  success: z.boolean(),
  durationMs: z.int(),
  /** As "PostgreSQL 18.1". */
  server: z.string().optional(),
  encrypted: z.boolean().optional(),
  warnings: z.array(z.string()),
  error: z.string().optional(),
  diagnosis: z.object({ cause: z.string(), fix: z.string() }).optional(),
});
export type ConnectionTest = z.output<typeof connectionTestSchema>;
