import { type Clock, systemClock } from './clock';
import { connectDatabase } from './db/connect';
import { sqlDrivers } from './db/drivers';
import { createLive } from './live';
import { createLog, type Log } from './log';
import { createNetwork } from './network/create-network';
import type { Resolver } from './network/types';
import type { Runtime } from './runtime';
import { connectionName, createSecrets } from './secrets';
import { type Settings, StartupError } from './settings';
import { connectWakeups } from './wakeups';

interface RuntimeOptions {
  /** Names the process in log lines. */
  role: string;
  clock?: Clock;
  resolver?: Resolver;
  log?: Log;
}

export async function createRuntime(settings: Settings, options: RuntimeOptions): Promise<Runtime> {
  const { databaseUrl, secretKey } = settings;
  if (!databaseUrl || !secretKey) {
    throw new StartupError(
      'DATABASE_URL is required for this command; `tocsin start` brings its own database.',
    );
  }
  const log = options.log ?? createLog(options.role, settings.logLevel);
  const database = connectDatabase(databaseUrl, log, connectionName(secretKey));
  const network = createNetwork(settings, options.resolver);
  const wakeups = await connectWakeups(databaseUrl, settings.redisUrl, log);
  const live = createLive(databaseUrl, database.sql, log);
  const sharedValues = new Map<string, unknown>();
  return {
    settings,
    clock: options.clock ?? systemClock,
    log,
    db: database.db,
    sql: database.sql,
    secrets: createSecrets(secretKey, settings.previousSecretKey),
    network,
    sqlDrivers,
    wakeups,
    live,
    shared<Value>(name: string, create: () => Value): Value {
      if (!sharedValues.has(name)) sharedValues.set(name, create());
      return sharedValues.get(name) as Value;
    },
    async close() {
      await Promise.allSettled([wakeups.close(), live.close(), network.close()]);
      await database.close();
    },
  };
}
