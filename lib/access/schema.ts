import { z } from 'zod';
import { emailSchema, nameSchema } from '@/lib/platform/schema-parts';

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

/** A piece of configuration as the API shows it. */
export type Saved<Settings> = Settings & { id: string; createdAt: string; updatedAt: string };
