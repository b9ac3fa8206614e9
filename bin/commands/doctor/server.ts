import type { Readiness } from '@/lib/escalation/schema';
import type { Health } from '@/lib/platform/health';
import { isRecord } from '@/lib/platform/json';
import { plural } from '@/lib/platform/text';
import type { ApiClient } from '../shared/api-client';
import type { Call } from '../shared/command';
import { asCommandError, CommandError, EXIT } from '../shared/exit-codes';
import { type Check, check } from './check';

function failed(name: Check['name'], error: unknown, fix: string): Check {
  const refusal = asCommandError(error);
  if (!refusal) throw error;
  return check(name, 'failed', refusal.message, fix);
}

async function checkReadiness(server: ApiClient): Promise<Check[]> {
  if (!server.hasKey) {
    const fix = 'Set TOCSIN_API_KEY to learn whether an alert would reach anyone.';
    return [check('readiness', 'skipped', 'There is no API key to ask with.', fix)];
  }
  try {
    const { issues } = await server.json<Readiness>('GET', '/readiness');
    if (issues.length === 0)
      return [check('readiness', 'ok', 'Nothing stands in the way of a page in the next 24 hours.')];
    return issues.map(({ summary, fix, path }) =>
      check('readiness', 'warning', summary, `${fix} ${server.address}${path}`),
    );
  } catch (error) {
    return [failed('readiness', error, 'Check TOCSIN_API_KEY. Keys are made in the console’s settings.')];
  }
}

async function readHealth(server: ApiClient): Promise<Health> {
  const health = await server.health();
  if (isRecord(health) && typeof health.workers === 'number') return health as unknown as Health;
  throw new CommandError(EXIT.invalid, `Something other than Tocsin answers at ${server.address}.`);
}

export async function checkServer(call: Call): Promise<Check[]> {
  let server: ApiClient, health: Health;
  try {
    server = await call.server();
    health = await readHealth(server);
  } catch (error) {
    return [failed('server', error, 'Run `tocsin start`, or set TOCSIN_URL to where Tocsin runs.')];
  }
  if (!health.database) {
    const detail = `${server.address} answers, but cannot reach its database.`;
    return [check('server', 'failed', detail, 'Start PostgreSQL, and read the server’s log.')];
  }
  const worker =
    health.workers > 0
      ? check('worker', 'ok', `${plural(health.workers, 'worker is', 'workers are')} running.`)
      : check(
          'worker',
          'failed',
          'No worker is running, so nothing is sent.',
          'Run `tocsin worker`, or read its log.',
        );
  return [
    check('server', 'ok', `Tocsin answers at ${server.address}.`),
    worker,
    ...(await checkReadiness(server)),
  ];
}
