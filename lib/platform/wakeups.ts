import { setTimeout as sleep } from 'node:timers/promises';
import { createPostgresBackend, type Job, Queue, withBackend, Worker } from 'bullmq';
import { Batcher } from './batcher';
import { SECOND } from './clock';
import { createPool, withNamedStatements } from './db/connect';
import type { Log } from './log';

/** Tells a worker that there is work. Losing one costs only the time until the next sweep. */
export interface Wakeups {
  /** A topic is a duty's name, or `duty:id`. Call after the work is committed. */
  send(topics: Iterable<string>): void;
  listen(onWakeup: (topic: string) => void): void;
  close(): Promise<void>;
}

interface Wakeup {
  topics: string[];
}

interface Closable {
  on(event: 'error', listener: (error: Error) => void): unknown;
  waitUntilReady(): Promise<unknown>;
  close(force?: boolean): Promise<void>;
}

interface Backend {
  queue(): Closable & { add(name: string, data: Wakeup, options: typeof JOB_OPTIONS): Promise<unknown> };
  worker(process: (job: Job<Wakeup>) => Promise<void>): Closable;
  close(): Promise<void>;
}

const QUEUE = 'tocsin-wakeups';
const HEAD_START_MS = 5;
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true };

function postgresBackend(connectionString: string, log: Log): Backend {
  // Wake-ups are never the only copy of anything, so they need not wait for the disk.
  const options = '-c search_path=bullmq -c synchronous_commit=off -c jit=off';
  const config = { connectionString, options, max: 4, application_name: 'tocsin-queue' };
  const connection = withNamedStatements(createPool(config, log));
  const classes = withBackend(createPostgresBackend);
  return {
    queue: () => new classes.Queue<Wakeup>(QUEUE, { connection }),
    worker: (process) => new classes.Worker<Wakeup>(QUEUE, process, { connection }),
    close: () => connection.end(),
  };
}

async function redisBackend(url: string, log: Log): Promise<Backend> {
  const { Redis } = await import('ioredis');
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  connection.on('error', (error) => log.warn({ err: error }, 'Redis is not answering'));
  return {
    queue: () => new Queue<Wakeup>(QUEUE, { connection }),
    worker: (process) => new Worker<Wakeup>(QUEUE, process, { connection }),
    close: () => Promise.resolve(connection.disconnect()),
  };
}

export async function connectWakeups(
  databaseUrl: string,
  redisUrl: string | undefined,
  log: Log,
): Promise<Wakeups> {
  const backend = redisUrl ? await redisBackend(redisUrl, log) : postgresBackend(databaseUrl, log);
  const warn = (error: unknown): void =>
    log.warn({ err: error }, 'The wake-up queue failed; the sweep covers for it');
  const opened = new Set<Closable>();
  let closed = false;
  // BullMQ keeps a failed first connection for ever. Its worker then fails in a loop that starves the whole process.
  const open = <Part extends Closable>(create: () => Part): (() => Part) => {
    let part: Part;
    const start = (): void => {
      const own = (part = create());
      own.on('error', warn);
      opened.add(own);
      own.waitUntilReady().catch((error: unknown) => {
        warn(error);
        opened.delete(own);
        own.close(true).catch(() => undefined);
        setTimeout(() => closed || start(), SECOND).unref();
      });
    };
    start();
    return () => part;
  };
  const queue = open(() => backend.queue());

  // Topics wait in a set, so that a queue that hangs cannot make them pile up.
  const unsent = new Set<string>();
  const sender = new Batcher<void, void>(
    async () => {
      const topics = [...unsent];
      unsent.clear();
      if (topics.length > 0) await queue().add('wake', { topics }, JOB_OPTIONS);
      return [];
    },
    { capacity: Infinity },
  );

  return {
    send(topics) {
      const before = unsent.size;
      for (const topic of topics) unsent.add(topic);
      if (unsent.size > before) sender.add().catch(warn);
    },
    listen(onWakeup) {
      const pass = (topic: string): void => {
        try {
          onWakeup(topic);
        } catch (error) {
          warn(error);
        }
      };
      let lastEndedAt = 0;
      async function take({ data }: Job<Wakeup>): Promise<void> {
        data.topics.forEach(pass);
        // Ending a job takes four statements, which would compete with the first send. A queue with more waiting goes on.
        if (performance.now() - lastEndedAt > HEAD_START_MS) await sleep(HEAD_START_MS);
        lastEndedAt = performance.now();
      }
      open(() => backend.worker((job) => take(job).catch(warn)));
    },
    async close() {
      closed = true;
      await Promise.allSettled([...opened].map((part) => part.close(true)));
      await backend.close();
    },
  };
}
