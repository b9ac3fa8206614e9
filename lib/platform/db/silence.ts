import type { Socket } from 'node:net';
import pg from 'pg';
import { SECOND } from '../clock';
import type { Log } from '../log';

// In rounds of a second. Rounds, unlike the time, stand still while this process is frozen.
const ROUNDS_UNTIL_DOUBT = 3;
const ROUNDS_WITHOUT_PROOF = 60;
const ASK_WITHIN_MS = 3 * SECOND;

// A backend that waits for a client who waits for it is cut off. Ending it frees the locks of its transaction.
const ASK = `
  SELECT pg_backend_pid() AS "ownPid", ARRAY(
    SELECT pid FROM pg_stat_activity WHERE pid = ANY($1::int[]) AND wait_event_type IS DISTINCT FROM 'Client'
  ) AS working, (
    SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity
    WHERE pid = ANY($1::int[]) AND wait_event_type = 'Client' AND xact_start IS NOT NULL
      AND state_change < now() - interval '2 seconds' AND pg_backend_pid() = $2
      AND datname = current_database() AND usename = current_user
  ) AS ended`;

/** With the properties that the driver's types leave out. */
type Connection = pg.Client & { processID: number; readyForQuery: boolean };

interface Watched {
  connection: Connection;
  traffic: number;
  quietRounds: number;
  /** The database has said that no answer is coming, or could not be asked. */
  lost: boolean;
}

function socketOf({ connection }: Connection): Socket {
  return connection.stream as Socket;
}

/** The pids that the database is working for. Undefined when it answers but cannot tell. */
async function findWorking(config: pg.ClientConfig, pids: number[]): Promise<number[] | undefined> {
  const limits = { connectionTimeoutMillis: ASK_WITHIN_MS, query_timeout: ASK_WITHIN_MS };
  const asker = new pg.Client({ ...config, ...limits }) as Connection;
  asker.on('error', () => undefined);
  try {
    await asker.connect();
    const [row] = (await asker.query<{ ownPid: number; working: number[] }>(ASK, [pids, asker.processID]))
      .rows;
    // A pooler makes up the pids that it gives its clients.
    return row?.ownPid === asker.processID ? row.working : undefined;
  } catch (error) {
    return error instanceof pg.DatabaseError ? undefined : [];
  } finally {
    asker.end().catch(() => undefined);
    socketOf(asker).destroySoon();
  }
}

function silenceError(): Error {
  return Object.assign(new Error('Connection terminated, as the database had gone silent on it'), {
    code: 'ETIMEDOUT',
  });
}

/**
 * Ends connections that have gone silent, as after a failover or behind a firewall that forgot them. TCP would
 * take a quarter of an hour or never notice, and a time limit would also end statements that are only slow. So when
 * one waits without a byte moving, the database is asked on a new connection whether it is still at work on it.
 */
export class SilenceWatch {
  private readonly watched = new Set<Watched>();
  private timer: NodeJS.Timeout | undefined;
  private asking = false;

  constructor(
    private readonly config: pg.ClientConfig,
    private readonly log: Log,
  ) {}

  add(client: pg.ClientBase): void {
    const entry = { connection: client as Connection, traffic: 0, quietRounds: 0, lost: false };
    this.watched.add(entry);
    this.timer ??= setInterval(() => this.makeRound(), SECOND).unref();
    client.once('end', () => {
      this.watched.delete(entry);
      if (this.watched.size > 0) return;
      clearInterval(this.timer);
      this.timer = undefined;
    });
  }

  private makeRound(): void {
    const doubted = [...this.watched].filter((entry) => this.inspect(entry));
    if (doubted.length > 0 && !this.asking) void this.ask(doubted);
  }

  /** Answers whether the database should be asked about it. */
  private inspect(entry: Watched): boolean {
    const socket = socketOf(entry.connection);
    const traffic = socket.bytesRead + socket.bytesWritten;
    const isWaiting = !entry.connection.readyForQuery || socket.writableEnded;
    if (!isWaiting || traffic !== entry.traffic) {
      Object.assign(entry, { traffic, quietRounds: 0, lost: false });
      return false;
    }
    entry.quietRounds += 1;
    // A round after the verdict, so that an answer that was already on its way has arrived.
    if (entry.lost || entry.quietRounds >= ROUNDS_WITHOUT_PROOF) {
      this.log.warn('Gave up a database connection that had gone silent');
      socket.destroy(silenceError());
      return false;
    }
    // A large statement may still be on its way out.
    return entry.quietRounds % ROUNDS_UNTIL_DOUBT === 0 && socket.writableLength === 0;
  }

  private async ask(doubted: Watched[]): Promise<void> {
    const asked = doubted.map((entry) => ({ entry, traffic: entry.traffic }));
    this.asking = true;
    const working = await findWorking(
      this.config,
      doubted.map(({ connection }) => connection.processID),
    );
    this.asking = false;
    for (const { entry, traffic } of asked) {
      if (!working || entry.traffic !== traffic) continue;
      if (working.includes(entry.connection.processID)) entry.quietRounds = 0;
      else entry.lost = true;
    }
  }
}
