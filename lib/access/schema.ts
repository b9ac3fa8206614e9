import { z } from 'zod';
import { choiceSchema, emailSchema, nameSchema } from '@/lib/platform/schema-parts';
import { type Role, ROLES } from './roles';

export const passwordSchema = z.string().min(12, 'At least 12 characters').max(256, 'At most 256 characters');

export const setupSchema = z.strictObject({
  token: z.string().trim().max(200),
  name: nameSchema,
  email: emailSchema,
  password: passwordSchema,
});

export const signInSchema = z.object({
  email: emailSchema,
  password: z.string().min(1, 'Required').max(256),
});

export const apiKeyInputSchema = z.strictObject({ name: nameSchema, role: choiceSchema(ROLES) });

export interface ApiKeyView {
  id: string;
  name: string;
  role: Role;
  /** The key's last four characters. */
  hint: string;
  createdAt: string;
}

export interface CreatedApiKey extends ApiKeyView {
  /** Shown this once. */
  key: string;
}

export const workspacePatchSchema = z
  .strictObject({ name: nameSchema, requireVerifiedAddresses: z.boolean() })
  .partial();

export interface WorkspaceView {
  id: string;
  name: string;
  requireVerifiedAddresses: boolean;
}

export interface AuditEntryView {
  id: string;
  at: string;
  actor: { type: string; id: string | null; name: string };
  action: string;
  targetId: string | null;
  targetName: string | null;
  changes: Record<string, { from?: unknown; to?: unknown }>;
}

/** A piece of configuration as the API shows it. */
export type Saved<Settings> = Settings & { id: string; createdAt: string; updatedAt: string };
