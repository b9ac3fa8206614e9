import { SECOND } from '@/lib/platform/clock';
import { readSettings, type Settings, StartupError } from '@/lib/platform/settings';
import { applyLogFormat } from '../json-console';
import { describeFault, exitWithFault, stopSignal } from '../lifecycle';
import { type Report, type Role, SUPERVISED_FLAG } from '../role-process';

export type RoleSettings = Settings & { databaseUrl: string };

export interface Started {
  /** Printed when the role runs by itself. A supervisor speaks for its roles. */
  greeting: string;
  /** Printed in either case. */
  notice?: string;
  /** Absent when the work is already done. */
  stop?(): Promise<void>;
}

const STOP_WITHIN_MS = 25 * SECOND;
const supervised = process.argv.includes(SUPERVISED_FLAG);

function supervisorGone(): Promise<void> {
  return new Promise((resolve) => (process.connected ? process.once('disconnect', resolve) : resolve()));
}

function report(message: Report): void {
  process.send?.(message, undefined, undefined, () => undefined);
}

function readRoleSettings(role: Role): RoleSettings {
  const settings = readSettings(process.env);
  applyLogFormat(settings, role);
  const { databaseUrl } = settings;
  if (databaseUrl) return { ...settings, databaseUrl };
  throw new StartupError(
    'DATABASE_URL is required for this command; `tocsin start` brings its own database.',
  );
}

async function run(
  role: Role,
  start: (settings: RoleSettings) => Promise<Started>,
  stopped: Promise<void>,
): Promise<void> {
  const started = await Promise.race([start(readRoleSettings(role)), stopped]);
  // Told to stop while starting. A migration cut short must not pass for a success.
  if (!started) throw new StartupError('Stopped while starting.');
  const { greeting, notice, stop } = started;
  if (supervised) report({ type: 'ready', notice });
  else console.log([greeting, notice].filter(Boolean).join('\n'));

  if (stop || supervised) await stopped;
  setTimeout(() => exitWithFault(new StartupError('Gave up waiting for work to finish.')), STOP_WITHIN_MS);
  await stop?.();
}

/** The life of a role's process, alone or under the supervisor. */
export async function runRole(
  role: Role,
  start: (settings: RoleSettings) => Promise<Started>,
): Promise<never> {
  const stopped = Promise.race([stopSignal(), ...(supervised ? [supervisorGone()] : [])]);
  try {
    await run(role, start, stopped);
    process.exit(0);
  } catch (error) {
    if (!supervised) exitWithFault(error);
    // The supervisor prints it, so that a fault common to all roles is said once.
    report({ type: 'fault', message: describeFault(error) });
    await stopped;
    process.exit(1);
  }
}
