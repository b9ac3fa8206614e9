import { KEY_CHECK_OWNER } from '@/lib/access/installation';
import { createSecrets } from '@/lib/platform/secrets';

/** The one among `keys` that a database or a backup is encrypted with. */
export function keyThatOpens(keyCheck: string, keys: (string | undefined)[]): string | undefined {
  return keys.find((key) => key && createSecrets(key).opens(keyCheck, KEY_CHECK_OWNER));
}
