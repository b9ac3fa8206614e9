import { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';
import { connectionSchema, type DirectoryChoice, directoryChoiceSchema } from './kinds/app-types';

export type { DirectoryChoice };

/** Where providers send the browser back to, under Tocsin's public address. */
export const OAUTH_RETURN_PATH = '/api/callbacks/oauth';

/** Any channel answers; most are `not-needed`. */
export const connectionViewSchema = connectionSchema.extend({
  provider: z
    .string()
    .nullable()
    .describe('Microsoft or Google. Null when no sign-in is needed, as is `redirectUri`.'),
  redirectUri: z.string().nullable().describe('To register with the provider before connecting.'),
});

export type ConnectionView = z.infer<typeof connectionViewSchema>;

/** Send the browser to `url`. It comes back to `/channels/:id?connect=` with a `ConnectResult`. */
export interface ConnectStart {
  url: string;
}

/** Only these codes travel in the address bar, so that nobody can make the console show their own words. */
export const CONNECT_MESSAGES = {
  ok: 'The account is connected.',
  denied:
    'The sign-in was cancelled or consent was refused. An administrator of the account may have to approve the app.',
  expired: 'The sign-in took too long. Connect again.',
  'bad-state': 'That sign-in was not started here, or its link was damaged. Connect again.',
  'wrong-user': 'Only the admin who started connecting can finish it. Connect again.',
  'bad-client':
    'The provider refused the app. Check its client id, secret and redirect URI, then connect again.',
  'bad-code': 'The provider refused the sign-in code, which works only once. Connect again.',
  'missing-scope': 'Some permissions were not granted. Connect again and allow all of them.',
  'no-refresh-token':
    'The provider gave no lasting access. Allow offline access for the app, then connect again.',
  unreachable: 'The provider could not be reached. Check the network and proxy settings, then connect again.',
  failed: 'The provider could not complete the sign-in. Connect again; the server log has its reason.',
} as const;

export type ConnectResult = keyof typeof CONNECT_MESSAGES;

export function isConnectResult(code: string): code is ConnectResult {
  return Object.hasOwn(CONNECT_MESSAGES, code);
}

export const directoryQuerySchema = z.object({
  q: textSchema(1000)
    .default('')
    .describe(
      'Words that the label must contain, in any letter case; or a whole value, to look up its label.',
    ),
  limit: z.coerce.number().int().min(1).max(200).default(50),
});

export const directoryPageSchema = z.object({
  field: z.string().describe('The settings field that a choice’s `value` goes into.'),
  data: z.array(directoryChoiceSchema).describe('Best match first.'),
  total: z.int().describe('How many match in all.'),
});

export type DirectoryPage = z.infer<typeof directoryPageSchema>;
