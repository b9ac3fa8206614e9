export type DataSourceFault =
  /** No session could be opened. */
  | 'connection'
  /** The connection broke, so the statement may or may not have taken effect. */
  | 'lost'
  /** The database refused the statement. */
  | 'statement'
  | 'timeout'
  | 'aborted';

/** Its message names the cause, holds no password, and is meant for the admin who wrote the SQL. */
export class DataSourceError extends Error {
  override readonly name = 'DataSourceError';

  constructor(
    readonly fault: DataSourceFault,
    message: string,
    readonly details: {
      /** PostgreSQL's SQLSTATE, or MySQL's name for the error. */
      code?: string;
      /** Where in the statement, in characters from 1. */
      position?: number;
      /** What PostgreSQL adds to its message, which may quote a whole row. */
      detail?: string;
      fix?: string;
    } = {},
  ) {
    super(message);
  }
}

export const NO_CONNECTION_TO_SPARE = /^(53300|ER_CON_COUNT|ER_TOO_MANY_USER|ER_USER_LIMIT)/;

export function isBusy(error: unknown): error is DataSourceError {
  return (
    isDataSourceError(error) &&
    error.fault === 'connection' &&
    NO_CONNECTION_TO_SPARE.test(error.details.code ?? '')
  );
}

/** By name, since Next's bundle and the server's each hold a copy of the class. */
export function isDataSourceError(error: unknown): error is DataSourceError {
  return error instanceof Error && error.name === 'DataSourceError';
}
