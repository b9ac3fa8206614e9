import { z } from 'zod';
import { MASK } from '@/lib/channels/masking';
import { invalid } from '@/lib/platform/errors';
import { sha256 } from '@/lib/platform/secrets';

export const tokenSchema = z
  .string()
  .trim()
  .regex(
    new RegExp(`^([A-Za-z0-9]{32}|${MASK}.*)$`),
    'Must be 32 letters and digits, as `openssl rand -hex 16` makes',
  )
  .optional();

/** The token, if it is to replace the stored one. */
export function newTokenIn(
  token: string | undefined,
  row?: { tokenHash: string | null },
): string | undefined {
  if (token?.startsWith(MASK) && !row?.tokenHash)
    throw invalid({ field: 'token', message: 'Enter the whole token' });
  return token && !token.startsWith(MASK) && sha256(token) !== row?.tokenHash ? token : undefined;
}
