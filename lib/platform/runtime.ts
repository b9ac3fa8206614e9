import type { Clock } from './clock';
import type { SqlDrivers } from './db/drivers';
import type { Db, SqlPool } from './db/sql';
import type { Live } from './live';
import type { Log } from './log';
import type { Network } from './network/types';
import type { Secrets } from './secrets';
import type { Settings } from './settings';
import type { Wakeups } from './wakeups';

/** Everything through which `lib` touches the world. One for each process; tests make their own. */
export interface Runtime {
  settings: Settings;
  clock: Clock;
  log: Log;
  db: Db;
  sql: SqlPool;
  secrets: Secrets;
  network: Network;
  sqlDrivers: SqlDrivers;
  wakeups: Wakeups;
  live: Live;
  /** A cache or batcher that lasts as long as this runtime, made on first use. */
  shared<Value>(name: string, create: () => Value): Value;
  close(): Promise<void>;
}

// The web server makes the runtime and Next's bundle borrows it, so Next never bundles a driver.
const SLOT = Symbol.for('tocsin.runtime');
const slots = globalThis as { [SLOT]?: Runtime };

export function provideRuntime(runtime: Runtime): void {
  slots[SLOT] = runtime;
}

/** For `app/` alone. Code in `lib` is handed its runtime. */
export function currentRuntime(): Runtime {
  const runtime = slots[SLOT];
  if (!runtime) throw new Error('The console must be served by `tocsin web`, not by `next` directly.');
  return runtime;
}
