import { z } from 'zod';
import {
  choiceSchema,
  idSchema,
  instantSchema,
  nameSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';
import { actorViewSchema } from './audit-schema';
import { ROLES } from './roles';

const MOST_PREFIXES = 20;

const pathPrefixSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(200, { error: 'At most 200 characters', abort: true })
  .overwrite((text) => text.replace(/^\/?/, '/').replace(/\/\*?$/, ''))
  .regex(
    /^\/(metrics|api(\/[\w-][\w.-]*)*)$/,
    'Must be a path from the server’s root, such as /api/v1/events, with no wildcard or query',
  );

export const apiKeyInputSchema = z.strictObject({
  name: nameSchema,
  role: choiceSchema(ROLES),
  operator: z
    .boolean()
    .optional()
    .describe('Lets an admin key run the installation. Only an operator may set it.'),
  pathPrefixes: z
    .array(pathPrefixSchema)
    .max(MOST_PREFIXES, `At most ${MOST_PREFIXES} paths`)
    .overwrite((prefixes) => [...new Set(prefixes)])
    .optional()
    .describe('The only paths that it may call, with all below them. Empty for any.'),
  expiresAt: instantSchema.nullable().optional(),
});

export const apiKeyViewSchema = z.object({
  id: idSchema,
  name: z.string(),
  role: z.enum(ROLES),
  operator: z.boolean(),
  pathPrefixes: z.array(z.string()),
  hint: z.string().describe('The key’s last four characters.'),
  status: z.enum(['active', 'expired', 'revoked']),
  expiresAt: timestampSchema.nullable(),
  revokedAt: timestampSchema.nullable(),
  lastUsedAt: timestampSchema.nullable().describe('To within a minute.'),
  createdBy: actorViewSchema.describe('Under the name that they had then. The key outlasts them.'),
  createdAt: timestampSchema,
});
export type ApiKeyView = z.infer<typeof apiKeyViewSchema>;

export const createdApiKeySchema = apiKeyViewSchema.extend({ key: z.string().describe('Shown this once.') });
export type CreatedApiKey = z.infer<typeof createdApiKeySchema>;
