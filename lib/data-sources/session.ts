import { SECOND } from '@/lib/platform/clock';
import { describeDuration } from '@/lib/platform/text';
import type {
  Column,
  Connection,
  Dialect,
  Listener,
  Result,
  Row,
  RowStream,
  Session,
  SessionSettings,
  Value,
} from './dialects/types';
import { DataSourceError, isDataSourceError } from './errors';

const KEPT_ROWS = 10_000;
const KEPT_CHARACTERS = 32_000_000;
const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 1_000_000;
/** The server's own time limit comes first, since that leaves the session usable. */
const GRACE_MS = SECOND;

interface Options extends SessionSettings {
  signal?: AbortSignal;
}

function sizeOf(row: Row): number {
  return row.reduce((sum, value) => sum + (value?.length ?? 0), 0);
}

export class OpenSession implements Session {
  readonly encrypted: boolean;
  /** Why no more can be run. */
  private ended?: DataSourceError;
  /** Fails the statement that is running. */
  private interrupt?: (reason: DataSourceError) => void;
  private closing?: Promise<void>;

  constructor(
    readonly dataSource: Session['dataSource'],
    readonly dialect: Dialect,
    private readonly connection: Connection,
    private readonly options: Options,
  ) {
    this.encrypted = connection.encrypted;
    if (options.signal?.aborted) this.abort();
    else options.signal?.addEventListener('abort', this.abort);
  }

  private readonly abort = (): void =>
    void this.end(new DataSourceError('aborted', 'The statement was stopped before it finished.'));

  private tooSlow(): DataSourceError {
    const limit = describeDuration(this.options.timeoutMs);
    return new DataSourceError('timeout', `The statement was stopped at its time limit of ${limit}.`, {
      fix: 'Make it faster, or raise the data source’s statement timeout.',
    });
  }

  private end(reason: DataSourceError): Promise<void> {
    if (this.closing) return this.closing;
    this.ended = reason;
    this.options.signal?.removeEventListener('abort', this.abort);
    // Hanging up is not enough: a server notices that only when it next has something to say.
    this.closing = this.interrupt ? this.connection.cancel().catch(() => undefined) : Promise.resolve();
    this.interrupt?.(reason);
    this.connection.close();
    return this.closing;
  }

  private async watched<Answer>(work: () => Promise<Answer>): Promise<Answer> {
    if (this.ended) throw this.ended;
    if (this.interrupt) throw new Error('A session runs one statement at a time.');
    const timer = setTimeout(() => void this.end(this.tooSlow()), this.options.timeoutMs + GRACE_MS);
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.interrupt = reject;
        work().then(resolve, reject);
      });
    } catch (error) {
      if (!isDataSourceError(error)) throw error;
      if (error.fault === 'lost') void this.end(error);
      throw error.fault === 'timeout' ? this.tooSlow() : error;
    } finally {
      clearTimeout(timer);
      this.interrupt = undefined;
    }
  }

  private execute(text: string, parameters: Value[] = [], listener?: Listener): Promise<number> {
    return this.watched(() => this.connection.execute(text, parameters, listener));
  }

  lexical: Session['lexical'] = () => this.watched(() => this.connection.lexical());

  async run(text: string, parameters?: Value[], { maxRows = KEPT_ROWS } = {}): Promise<Result> {
    const result: Result = { columns: [], rows: [], rowCount: 0, truncated: false };
    let size = 0;
    const changed = await this.execute(text, parameters, {
      columns: (columns) => (result.columns = columns),
      row(row) {
        result.rowCount += 1;
        size += sizeOf(row);
        result.truncated ||= result.rowCount > maxRows || size > KEPT_CHARACTERS;
        if (!result.truncated) result.rows.push(row);
      },
    });
    return result.columns.length > 0 ? result : { ...result, rowCount: changed };
  }

  async stream(text: string, parameters?: Value[]): Promise<RowStream> {
    const { connection } = this;
    let columns: Column[] | undefined;
    let [waiting, size] = [[] as Row[], 0];
    let finished = false;
    let wake = (): void => undefined;
    const news = (): Promise<void> => new Promise((resolve) => (wake = resolve));
    const running = this.execute(text, parameters, {
      columns(found) {
        columns = found;
        wake();
      },
      row(row) {
        size += sizeOf(row);
        if (waiting.push(row) >= BATCH_ROWS || size >= BATCH_CHARACTERS) connection.pause();
        wake();
      },
    });
    const finish = (): void => {
      finished = true;
      connection.resume();
      wake();
    };
    running.then(finish, finish);
    while (!columns && !finished) await news();
    if (!columns) await running;

    const close = (): Promise<void> => this.close();
    async function* batches(): AsyncGenerator<Row[]> {
      try {
        while (waiting.length > 0 || !finished) {
          if (waiting.length === 0) await news();
          const batch = waiting;
          [waiting, size] = [[], 0];
          if (batch.length > 0) yield batch;
          // With a batch already waiting, reading on would let a slow reader's backlog grow.
          if (waiting.length === 0) connection.resume();
        }
        await running;
      } finally {
        if (!finished) await close();
      }
    }
    return { columns: columns ?? [], batches: batches() };
  }

  async begin(): Promise<void> {
    await this.execute(this.options.readOnly ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION');
  }

  async commit(): Promise<void> {
    await this.execute('COMMIT');
  }

  async rollback(): Promise<void> {
    // An ended session has been rolled back, and the reason for its end is the error worth seeing.
    if (!this.ended) await this.execute('ROLLBACK');
  }

  close(): Promise<void> {
    return this.end(new DataSourceError('aborted', 'The connection to the data source has been closed.'));
  }
}
