import type { Runtime } from '@/lib/platform/runtime';
import { readSettings } from '@/lib/platform/settings';
import { FOLLOW_EVERY_MS } from '@/lib/secret-key/follow';
import { type KeyChange, reencrypt, refuseIfKeyIsMissing } from '@/lib/secret-key/rotate';
import { beginKeyChange, finishKeyChange, keyFileIn } from '../key-file';
import type { Embedded } from './reach-database';
import type { Result } from './shared/command';
import { CommandError, EXIT } from './shared/exit-codes';
import type { Terminal } from './shared/terminal';
import { withDatabase } from './with-database';

const ENDED =
  'Everyone is signed out. Acknowledge links in messages already sent, unused verification codes and sign-ins under way have ended.';

function report(count: number, keyFile: string | null, ...advice: string[]): Result {
  const done =
    count > 0
      ? [`Encrypted ${count} ${count === 1 ? 'value' : 'values'} under the new key.`, ENDED]
      : ['Everything is already under the new key.'];
  const backups = 'Backups made before now still need the old key.';
  return { json: { reencrypted: count, keyFile }, text: [...done, ...advice, backups].join('\n') };
}

/** At every moment the data folder holds the key that the database is under. */
async function changeKeyFile(runtime: Runtime, { folder, holder }: Embedded): Promise<Result> {
  if (holder !== undefined) {
    throw new CommandError(
      EXIT.conflict,
      `Tocsin (process ${holder}) is running with the present key: stop it, run this, and start it again.`,
    );
  }
  const count = await reencrypt(runtime, beginKeyChange(folder));
  finishKeyChange(folder);
  return report(count, keyFileIn(folder), `The new key is in ${keyFileIn(folder)}: back it up.`);
}

async function changeGivenKey(runtime: Runtime, keys: KeyChange, { wait }: Terminal): Promise<Result> {
  await refuseIfKeyIsMissing(runtime, keys);
  const count = await reencrypt(runtime, keys);
  // Running processes take a moment to notice, and may write under the old key until they have.
  await wait(5 * FOLLOW_EVERY_MS);
  const total = count + (await reencrypt(runtime, keys));
  return report(total, null, 'TOCSIN_PREVIOUS_SECRET_KEY can now be removed everywhere.');
}

export function changeKey(terminal: Terminal): Promise<Result> {
  const { secretKey, previousSecretKey } = readSettings(terminal.env);
  if (secretKey && (!previousSecretKey || previousSecretKey === secretKey)) {
    throw new CommandError(
      EXIT.invalid,
      'Make a key with `openssl rand -hex 32`. Restart every process with it in TOCSIN_SECRET_KEY and the present key in TOCSIN_PREVIOUS_SECRET_KEY, then run this with the same two.',
    );
  }
  return withDatabase((runtime, embedded) => {
    if (secretKey && previousSecretKey)
      return changeGivenKey(runtime, { secretKey, previousSecretKey }, terminal);
    if (embedded) return changeKeyFile(runtime, embedded);
    throw new Error('An external database always comes with a key.');
  }, terminal.env);
}
