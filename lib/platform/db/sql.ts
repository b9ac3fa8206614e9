import type { Prisma, PrismaClient } from './generated/client';

export type Db = PrismaClient;
export type DbTransaction = Prisma.TransactionClient;

/** Set-based SQL. Values go in as parameters, and sets of rows as one JSON parameter. */
export interface Sql {
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>;
  /** Answers with the number of rows changed. */
  execute(text: string, values?: unknown[]): Promise<number>;
}

export interface SqlPool extends Sql {
  transaction<Result>(work: (sql: Sql) => Promise<Result>): Promise<Result>;
}

/** Hides a value from the planner, which plans a statement anew each time if its values, such as a short array, look cheap. */
export function opaque(parameter: string): string {
  return `(SELECT ${parameter})`;
}

/** Lets set-based SQL take part in a Prisma transaction. */
export function sqlOf(transaction: DbTransaction): Sql {
  return {
    query: <Row>(text: string, values: unknown[] = []) => transaction.$queryRawUnsafe<Row[]>(text, ...values),
    execute: (text, values = []) => transaction.$executeRawUnsafe(text, ...values),
  };
}

/** Prisma's JSON input type rejects interfaces, which lack an index signature. A null is stored as JSON null. */
export function asJson(value: object | null): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}
