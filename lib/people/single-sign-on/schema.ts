import { z } from 'zod';
import { ROLES } from '@/lib/access/roles';
import { choiceSchema, idSchema, textSchema } from '@/lib/platform/schema-parts';

/** Below the public address. */
export const START_PATH = '/api/auth/single-sign-on';
export const CALLBACK_PATH = '/api/auth/callback/oidc';

const WELL_KNOWN = /\/\.well-known\/openid-configuration\/?$/;

const issuerSchema = textSchema(500)
  .overwrite((text) => text.replace(WELL_KNOWN, ''))
  .refine(
    (text) => /^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text),
    'Must be an address such as https://id.example.com, with no query',
  );

const domainSchema = textSchema(253)
  .toLowerCase()
  .overwrite((text) => text.replace(/^@/, ''))
  .regex(/^[a-z\d-]+(\.[a-z\d-]+)*$/, {
    error: ({ input }) => `“${input}” is not a domain such as example.com`,
  });

const grantFields = { workspaceId: idSchema, role: choiceSchema(ROLES) };

export const singleSignOnSettingsSchema = z.strictObject({
  enabled: z.boolean().default(true),
  label: textSchema(40)
    .min(1, 'Required')
    .default('single sign-on')
    .describe('Follows “Continue with” on the button.'),
  issuer: issuerSchema,
  clientId: textSchema(500).min(1, 'Required'),
  scopes: z
    .array(textSchema(200).regex(/^[!#-[\]-~]+$/, 'Not a scope'))
    .max(20)
    .default(['openid', 'email', 'profile']),
  allowedDomains: z.array(domainSchema).max(100).default([]).describe('Empty allows every domain.'),
  groupsClaim: textSchema(200)
    .min(1, 'Required')
    .default('groups')
    .describe('A claim, or a path into one such as `realm_access.roles`.'),
  groupRoles: z
    .array(z.strictObject({ group: textSchema(500).min(1, 'Required'), ...grantFields }))
    .max(200)
    .default([]),
  defaultRole: z
    .strictObject(grantFields)
    .nullable()
    .default(null)
    .describe('For everyone who has no other role in that workspace. Needs `allowedDomains`.'),
  sessionHours: z
    .int('Must be a whole number')
    .min(1, 'At least 1')
    .max(720, 'At most 720')
    .default(168)
    .describe('How long a sign-in lasts before the provider is asked again.'),
  allowPasswords: z.boolean().default(true),
});
export type SingleSignOnSettings = z.output<typeof singleSignOnSettingsSchema>;

export const singleSignOnInputSchema = singleSignOnSettingsSchema.extend({
  clientSecret: textSchema(2000)
    .optional()
    .describe('Never shown again. Required at first, and whenever the issuer changes.'),
});
export type SingleSignOnInput = z.input<typeof singleSignOnInputSchema>;

export const singleSignOnViewSchema = z
  .object({
    redirectUri: z.string().describe('Register this with the provider.'),
    settings: singleSignOnSettingsSchema.nullable().describe('Null until it is set up.'),
  })
  .meta({ id: 'SingleSignOn' });
export type SingleSignOnView = z.infer<typeof singleSignOnViewSchema>;

/** The sign-in page is given only the key, so that no link can put words on it. */
export const REFUSALS = {
  off: 'Single sign-on is switched off.',
  unreachable: 'Tocsin could not reach the provider. Try again. If it lasts, the server’s log has the cause.',
  expired: 'The sign-in took too long, or began in another browser. Try again.',
  denied: 'The sign-in was cancelled, or the provider does not let you use Tocsin.',
  misconfigured:
    'Tocsin and the provider did not agree. An operator should check the client ID, secret and scopes. The server’s log has the cause.',
  'no-email': 'The provider gave no email address for you. An operator should check the scopes.',
  'unverified-email': 'The provider has not verified your email address. Verify it there, then try again.',
  domain: 'Your email address is not in a domain that may sign in here. Try your work account.',
  'address-taken':
    'Your email address belongs to another of the provider’s accounts here. Ask an admin to remove the old one from People.',
  'invitation-address': 'That invitation is for another email address than the one that you signed in with.',
  'no-role': 'None of your groups has a role in Tocsin. Ask an admin for a group or an invitation.',
  disabled: 'Your account is disabled. Ask an admin.',
  'too-many': 'Too many sign-ins have come from your network. Try again in a minute.',
} as const;
export type Refusal = keyof typeof REFUSALS;
