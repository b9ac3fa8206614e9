import { onTestFinished } from 'vitest';
import { type Context, systemActor } from '@/lib/access/context';
import { prepareInstallation } from '@/lib/access/installation';
import type { Role } from '@/lib/access/roles';
import { createChannel } from '@/lib/channels/manage';
import { listDeliveries } from '@/lib/deliveries/read';
import { acceptEvents } from '@/lib/ingest/accept';
import { createRuntime } from '@/lib/platform/create-runtime';
import { newId } from '@/lib/platform/ids';
import { createLog } from '@/lib/platform/log';
import type { Resolver } from '@/lib/platform/network/types';
import { provideRuntime, type Runtime } from '@/lib/platform/runtime';
import { readSettings } from '@/lib/platform/settings';
import { DUTIES } from '@/workers/duties';
import { borrowDatabase } from './borrowed-database';
import { startReceiver } from './receiver';

interface Options {
  /** Where the clock starts. It moves only when told to. */
  now?: string | Date;
  env?: Record<string, string>;
  resolver?: Resolver;
  /** Leaves closing to the caller, for an app that serves a whole file. */
  keep?: boolean;
}

const onlyLocalhost: Resolver = async (host) => {
  if (host === 'localhost') return ['127.0.0.1'];
  throw Object.assign(new Error(`Tests resolve no name but localhost: ${host}`), { code: 'ENOTFOUND' });
};

/** Tocsin's core on a fresh database, with a clock that the test moves. Route handlers use it too. */
export async function createTestApp(options: Options = {}) {
  const database = await borrowDatabase();
  let time = new Date(options.now ?? '2027-01-15T10:00:00Z').getTime();
  const clock = {
    now: () => new Date(time),
    advance: (milliseconds: number) => void (time += milliseconds),
    set: (to: string | Date) => void (time = new Date(to).getTime()),
  };
  const settings = readSettings({
    DATABASE_URL: database.url,
    TOCSIN_SECRET_KEY: 'a-secret-key-that-only-tests-ever-use',
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32',
    TOCSIN_URL: 'https://tocsin.example.com',
    ...options.env,
  });
  const stops: (() => Promise<void>)[] = [];

  /** Another process on the same database and clock. */
  async function addProcess() {
    const log = createLog('test', 'silent');
    const errors: unknown[] = [];
    log.error = (details: any) => void errors.push(details.err ?? details);
    const runtime = await createRuntime(settings, {
      role: 'test',
      clock,
      log,
      resolver: options.resolver ?? onlyLocalhost,
    });
    const duties = DUTIES.map((create) => create(runtime));
    stops.push(async () => {
      await Promise.all(duties.map((duty) => duty.stop?.()));
      await runtime.close();
    });

    /** Runs the worker's duties until nothing more is due now. Fails on any error that they log. */
    async function settle() {
      for (
        let before, after = await fingerprint(runtime);
        before !== after;
        after = await fingerprint(runtime)
      ) {
        before = after;
        for (const duty of duties) {
          await duty.run();
          await duty.idle?.();
        }
        if (errors.length > 0) throw errors.shift();
      }
    }
    return { runtime, duties, errors, settle };
  }

  const first = await addProcess();
  const { runtime, settle } = first;
  await prepareInstallation(runtime);
  provideRuntime(runtime);
  const { id: workspaceId } = await runtime.db.workspace.findFirstOrThrow();
  const as = (role: Role, workspace = workspaceId): Context => ({
    ...runtime,
    actor: { ...systemActor(workspace), type: 'user', name: `The ${role}`, role, operator: false },
  });
  const admin = as('admin');

  async function close() {
    await Promise.all(stops.map((stop) => stop()));
    await database.drop();
  }
  if (!options.keep) onTestFinished(close);

  let channelCount = 0;
  return {
    ...first,
    clock,
    workspaceId,
    admin,
    /** The first workspace's admin, who also runs the installation. */
    operator: { ...admin, actor: { ...admin.actor, name: 'The operator', operator: true } },
    as,
    addProcess,
    close,
    /** The admin of a new, empty workspace. */
    async otherWorkspace() {
      const { id } = await runtime.db.workspace.create({
        data: { id: newId(), name: 'Other', createdAt: clock.now() },
      });
      return as('admin', id);
    },
    /** Moves the clock in steps, settling after each. */
    async pass(milliseconds: number, step = milliseconds) {
      for (let left = milliseconds; left > 0; left -= step) {
        clock.advance(Math.min(step, left));
        await settle();
      }
    },
    emit: async (events: unknown) => (await acceptEvents(admin, events)).events,
    /** A channel that posts to a new loopback receiver. */
    async addChannel(kind = 'webhook', input: object = {}) {
      const receiver = await startReceiver();
      const name = `${kind} ${++channelCount}`;
      const channel = await createChannel(admin, { name, kind, config: { url: receiver.url }, ...input });
      return Object.assign(receiver, { id: channel.id, name: channel.name, secret: channel.secret });
    },
    /** Oldest first. */
    deliveries: async (query: object = {}) =>
      (await listDeliveries(admin, { limit: 200, ...query })).data.toReversed(),
  };
}

export type TestApp = Awaited<ReturnType<typeof createTestApp>>;

async function fingerprint({ sql }: Runtime) {
  const [row] = await sql.query<{ value: string }>(`
    SELECT concat_ws(' ', count(*), count(due_at), count(finished_at), sum(attempt_count),
      (SELECT count(*) FROM timeline_entries)) AS value FROM deliveries`);
  return row?.value;
}
