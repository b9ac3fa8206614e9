import { z } from 'zod';
import type { Vault } from '../context';

const storedTokensSchema = z.object({
  /** A digest of the client or key that they were issued to. Under other settings they are ignored. */
  issuedTo: z.string(),
  accessToken: z.string().nullable(),
  /** Null for a service account, and once the provider has withdrawn it. */
  refreshToken: z.string().nullable(),
  /** In milliseconds since 1970, as is `renewAt`. */
  expiresAt: z.number(),
  renewAt: z.number(),
  renewedAt: z.number(),
  account: z.string().nullable(),
});

export type StoredTokens = z.output<typeof storedTokensSchema>;

/** Apart, so that trying a service account in the editor does not cost a channel its sign-in. */
export const TOKEN_SLOTS = ['userTokens', 'serviceTokens'] as const;
export type TokenSlot = (typeof TOKEN_SLOTS)[number];

export function storedTokens(vault: Vault, slot: TokenSlot): StoredTokens | undefined {
  return storedTokensSchema.safeParse(vault[slot]).data;
}
