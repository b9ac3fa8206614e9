import { z } from 'zod';
import { ROLES } from '@/lib/access/roles';
import { passwordSchema } from '@/lib/access/schema';
import {
  choiceSchema,
  emailSchema,
  idSchema,
  nameSchema,
  timestampSchema,
} from '@/lib/platform/schema-parts';

export const INVITATION_DAYS = 7;

export const personSchema = z
  .object({
    id: idSchema,
    name: z.string(),
    email: z.string(),
    role: z.enum(ROLES),
    roleSource: z
      .enum(['manual', 'group', 'default'])
      .describe('What gave the role: an admin, a group of single sign-on, or its default role.'),
    disabled: z.boolean().describe('In this workspace. Their others are not affected.'),
    operator: z.boolean(),
    singleSignOn: z.boolean().describe('Whether they have signed in through single sign-on.'),
    lastSignInAt: timestampSchema.nullable(),
    createdAt: timestampSchema.describe('When they joined this workspace.'),
  })
  .meta({ id: 'Person', description: 'Someone who signs in to this workspace.' });
export type PersonView = z.infer<typeof personSchema>;

export const personPatchSchema = z
  .strictObject({ role: choiceSchema(ROLES), disabled: z.boolean() })
  .partial();

export const invitationInputSchema = z.strictObject({
  email: emailSchema,
  role: choiceSchema(ROLES),
  channelId: idSchema.nullish().describe('An email or SES channel that mails the link.'),
});

export const invitationSchema = z
  .object({
    id: idSchema,
    email: z.string(),
    role: z.enum(ROLES),
    invitedBy: z.string(),
    expired: z.boolean(),
    expiresAt: timestampSchema,
    createdAt: timestampSchema,
  })
  .meta({ id: 'Invitation' });
export type InvitationView = z.infer<typeof invitationSchema>;

export const createdInvitationSchema = invitationSchema.extend({
  url: z.string().describe('Shown this once.'),
  mail: z
    .object({ success: z.boolean(), error: z.string().optional() })
    .nullable()
    .describe('What came of mailing it. The link works either way.'),
});
export type CreatedInvitation = z.infer<typeof createdInvitationSchema>;

export const resetLinkSchema = z
  .object({ url: z.string().describe('Shown this once.'), expiresAt: timestampSchema })
  .meta({ id: 'PasswordResetLink' });
export type ResetLink = z.infer<typeof resetLinkSchema>;

export const tokenSchema = z.string().trim().max(200);
const presentPasswordSchema = z.string().min(1, 'Required').max(256);

export const newAccountSchema = z.strictObject({
  token: tokenSchema,
  name: nameSchema,
  password: passwordSchema,
});
export const joinWithPasswordSchema = z.strictObject({ token: tokenSchema, password: presentPasswordSchema });
export const forgotPasswordSchema = z.strictObject({ email: emailSchema });
export const resetPasswordSchema = z.strictObject({ token: tokenSchema, password: passwordSchema });
export const renameSchema = z.strictObject({ name: nameSchema });
export const changePasswordSchema = z.strictObject({
  currentPassword: presentPasswordSchema,
  password: passwordSchema,
});

export interface AccountView {
  name: string;
  email: string;
  /** Whether they have a password that signs them in. */
  usesPassword: boolean;
}
