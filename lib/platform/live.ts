import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { SECOND } from './clock';
import type { Sql } from './db/sql';
import type { Log } from './log';

/** The first part of an API path whose data has changed, such as `incidents`. `*` means any. */
export type LiveTopic = string;

/** Tells open consoles, on any web process, what to fetch again. */
export interface Live {
  publish(workspaceId: string, ...topics: LiveTopic[]): void;
  /** Answers with the function that ends the subscription. */
  subscribe(workspaceId: string, listener: (topics: LiveTopic[]) => void): () => void;
  close(): Promise<void>;
}

interface Notice {
  workspaceId: string;
  topics: LiveTopic[];
}

const PG_CHANNEL = 'tocsin_live';
// NOTIFY takes a database-wide lock at commit, so it stays out of hot transactions and is sent sparingly.
const PUBLISH_EVERY_MS = 200;
/** A connection that only listens would never learn that it has been cut off. */
const PING_EVERY_MS = 5 * SECOND;

export function createLive(connectionString: string, sql: Sql, log: Log): Live {
  const unsent = new Map<string, Set<LiveTopic>>();
  const subscribers = new Set<{ workspaceId: string; listener: (topics: LiveTopic[]) => void }>();
  let publishTimer: NodeJS.Timeout | undefined;
  let client: pg.Client | undefined;
  let closed = false;

  function flush(): void {
    publishTimer = undefined;
    const notices = [...unsent].map(([workspaceId, topics]) =>
      JSON.stringify({ workspaceId, topics: [...topics] }),
    );
    unsent.clear();
    sql
      .execute('SELECT pg_notify($1, notice) FROM unnest($2::text[]) notice', [PG_CHANNEL, notices])
      .catch((error: unknown) => log.debug({ err: error }, 'Could not publish a live update'));
  }

  function relay({ payload = '{}' }: pg.Notification): void {
    const { workspaceId, topics } = JSON.parse(payload) as Notice;
    for (const subscriber of subscribers)
      if (subscriber.workspaceId === workspaceId) subscriber.listener(topics);
  }

  async function listen(): Promise<void> {
    if (closed || client) return;
    const own = (client = new pg.Client({
      connectionString,
      connectionTimeoutMillis: PING_EVERY_MS,
      query_timeout: PING_EVERY_MS,
      application_name: 'tocsin-live',
    }));
    const reconnect = (): void => {
      if (client !== own) return;
      client = undefined;
      own.end().catch(() => undefined);
      setTimeout(() => void listen(), SECOND).unref();
    };
    own.on('notification', relay).on('error', reconnect).on('end', reconnect);
    try {
      await own.connect();
      await own.query(`LISTEN ${PG_CHANNEL}`);
      // Anything may have changed while nobody was listening.
      for (const { listener } of subscribers) listener(['*']);
      while (client === own && !closed) {
        await sleep(PING_EVERY_MS, undefined, { ref: false });
        await own.query('SELECT');
      }
    } catch {
      reconnect();
    }
  }

  return {
    publish(workspaceId, ...topics) {
      if (closed) return;
      unsent.set(workspaceId, new Set([...(unsent.get(workspaceId) ?? []), ...topics]));
      publishTimer ??= setTimeout(flush, PUBLISH_EVERY_MS);
    },
    subscribe(workspaceId, listener) {
      const subscriber = { workspaceId, listener };
      subscribers.add(subscriber);
      void listen();
      return () => subscribers.delete(subscriber);
    },
    async close() {
      closed = true;
      clearTimeout(publishTimer);
      // Its goodbye may go unanswered.
      await Promise.race([client?.end().catch(() => undefined), sleep(SECOND, undefined, { ref: false })]);
    },
  };
}
