import { KEY_CHECK_OWNER } from '@/lib/access/installation';
import { SECOND } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';

export const FOLLOW_EVERY_MS = SECOND;

export async function adoptDatabaseKey({ db, secrets }: Runtime): Promise<void> {
  const { sealedKeyCheck } = await db.installation.findFirstOrThrow();
  secrets.adoptKeyOf(sealedKeyCheck, KEY_CHECK_OWNER);
}

/**
 * A process with two keys writes with the one that the database is under. So it writes nothing that a
 * process with the old key alone cannot read, and moves on without a restart when the key is changed.
 */
export function followDatabaseKey(runtime: Runtime): Runtime {
  if (!runtime.settings.previousSecretKey) return runtime;
  const timer = setInterval(() => {
    adoptDatabaseKey(runtime).catch((error: unknown) =>
      runtime.log.debug({ err: error }, 'Could not see which key the database is under'),
    );
  }, FOLLOW_EVERY_MS).unref();
  return { ...runtime, close: () => (clearInterval(timer), runtime.close()) };
}
