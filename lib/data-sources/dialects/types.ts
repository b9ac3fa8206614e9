export type DialectId = 'postgres' | 'mysql';

/**
 * Every value is the database's own text for it, so nothing is rounded: `9007199254740993`, `1.10`,
 * `2027-03-09 15:00:00.123456+01`. A boolean is `true` or `false`, and binary data `\x` and hex digits.
 */
export type Value = string | null;
export type Row = Value[];

export type ColumnType =
  | 'text'
  | 'integer'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'date'
  | 'time'
  | 'timestamp'
  | 'timestamptz'
  | 'json'
  | 'binary';

export interface Column {
  name: string;
  type: ColumnType;
}

/** How the server reads SQL text just now. A `SET` can change it, so ask before each statement. */
export interface Lexical {
  dialect: DialectId;
  /** In '…': MySQL without NO_BACKSLASH_ESCAPES, or PostgreSQL with standard_conforming_strings off. */
  backslashEscapes: boolean;
  /** Whether "…" is a name, not a string: always in PostgreSQL, and in MySQL under ANSI_QUOTES. */
  doubleQuotedNames: boolean;
  /** Always UTF-8: a session whose client character set was changed refuses to go on. */
  characterSet: 'utf8';
}

export interface Result {
  /** Empty for a statement that gives no rows. */
  columns: Column[];
  rows: Row[];
  /** The rows that it gave, kept or not, or else the rows that it changed. */
  rowCount: number;
  /** Whether it gave more rows than were kept. */
  truncated: boolean;
}

export interface RowStream {
  columns: Column[];
  /** Read only as fast as they are taken. Leaving before the end stops the statement and ends the session. */
  batches: AsyncIterable<Row[]>;
}

/** What a statement tells as it runs. Only its first result set is told. */
export interface Listener {
  columns(columns: Column[]): void;
  row(row: Row): void;
}

/** One open connection, as a dialect makes it. `Session` adds time limits, streaming and errors. */
export interface Connection {
  encrypted: boolean;
  /** Runs one statement, and answers with the number of rows that it changed. */
  execute(text: string, parameters: Value[], listener?: Listener): Promise<number>;
  pause(): void;
  resume(): void;
  lexical(): Promise<Lexical>;
  /** Asks the server, by another connection, to stop what this one is running. */
  cancel(): Promise<void>;
  /** Says goodbye if it is idle, and otherwise hangs up. */
  close(): void;
}

export interface SessionSettings {
  readOnly: boolean;
  timeoutMs: number;
}

export interface Dialect {
  id: DialectId;
  /** The mark for the bound parameter at `position`, from 1. MySQL's take their values in order. */
  placeholder(position: number): string;
  quoteName(name: string): string;
}

/** One connection to a data source, running one statement at a time. Failures are `DataSourceError`s. */
export interface Session {
  dataSource: { id: string; name: string; autoCommit: boolean };
  dialect: Dialect;
  encrypted: boolean;
  lexical(): Promise<Lexical>;
  /** Runs one statement to its end. Keeps up to `maxRows` rows (10,000 unless told) and 32 million characters. */
  run(text: string, parameters?: Value[], options?: { maxRows?: number }): Promise<Result>;
  /** Runs one statement, holding only a few rows at a time. The time limit covers the reading too. */
  stream(text: string, parameters?: Value[]): Promise<RowStream>;
  /** Outside a transaction, each statement commits by itself. */
  begin(): Promise<void>;
  commit(): Promise<void>;
  rollback(): Promise<void>;
  /** Whatever is not committed is rolled back. Never rejects, and may be called again. */
  close(): Promise<void>;
}
