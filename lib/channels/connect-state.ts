import { z } from 'zod';
import type { Secrets } from '@/lib/platform/secrets';

const OWNER = 'oauth-state';

const stateSchema = z.object({
  channelId: z.string(),
  userId: z.string(),
  /** For PKCE. Sealed, so it can travel with the browser and nothing need be stored. */
  codeVerifier: z.string(),
  expiresAt: z.number(),
});

export type ConnectState = z.output<typeof stateSchema>;

export function sealState(secrets: Secrets, state: ConnectState): string {
  return secrets.seal(state, OWNER);
}

export function openState(secrets: Secrets, sealed: string): ConnectState | undefined {
  try {
    return stateSchema.parse(secrets.open(sealed, OWNER));
  } catch {
    return undefined;
  }
}
