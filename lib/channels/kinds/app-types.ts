import { z } from 'zod';
import type { KindContext, Vault } from './context';

/** One entry of a service's own list of channels, spaces or people. */
export const directoryChoiceSchema = z.object({
  value: z.string().describe('What to store in the settings field.'),
  label: z.string(),
});

export type DirectoryChoice = z.infer<typeof directoryChoiceSchema>;

/** Lets a person pick a destination from the service instead of pasting its id. */
export interface Directory<Config> {
  /** The settings field that a choice fills. */
  field: string;
  /** Every choice, usually from a cache; `fresh` asks for a newer list. Rejects as `send` does. */
  choices(context: KindContext<Config>, fresh: boolean): Promise<DirectoryChoice[]>;
}

export const connectionSchema = z.object({
  status: z
    .enum(['not-needed', 'not-connected', 'connected', 'expired'])
    .describe('`expired`: the service withdrew the sign-in, or the settings now name another OAuth client.'),
  account: z.string().nullable().describe('Who signed in, where the service says.'),
});

export type Connection = z.infer<typeof connectionSchema>;

/** For kinds that act as a person who signs in through the browser. */
export interface OAuthFlow<Config> {
  /** The name on the button: Microsoft, Google. */
  provider: string;
  /** Pure. */
  connection(config: Config, vault: Vault): Connection;
  authorizeUrl(
    context: KindContext<Config>,
    request: { redirectUri: string; state: string; codeChallenge: string },
  ): string;
  /** Trades the code for tokens and stores them in the vault. Rejects as `send` does. */
  exchange(
    context: KindContext<Config>,
    grant: { redirectUri: string; code: string; codeVerifier: string },
  ): Promise<void>;
  /** Uses the refresh token if it has lain idle, so that it does not lapse. Rejects as `send` does. */
  keepAlive(context: KindContext<Config>): Promise<void>;
}
