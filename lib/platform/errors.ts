import type { z } from 'zod';

export type ErrorCode =
  | 'unreadable'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'too-large'
  | 'invalid'
  | 'rate-limited'
  | 'not-implemented'
  | 'bad-gateway'
  | 'unavailable';

export interface FieldError {
  /** Dotted, as in `config.headers.0.name`. Empty for the input as a whole. */
  field: string;
  message: string;
  /** From 1, where the input is a file. */
  line?: number;
  column?: number;
}

/** A refusal whose message is meant for the person or program that asked. */
export class AppError extends Error {
  override readonly name = 'AppError';
  /** When a refusal that passes by itself is worth another try. */
  retryAfterSeconds?: number;

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly fieldErrors: FieldError[] = [],
  ) {
    super(message);
  }
}

/** By name, since Next's bundle and the server's each hold a copy of the class. */
export function isAppError(error: unknown): error is AppError {
  return error instanceof Error && error.name === 'AppError';
}

export function notFound(what: string): AppError {
  return new AppError('not-found', `There is no such ${what} in this workspace.`);
}

const MOST_NAMED_ERRORS = 10;

export function invalid(...fieldErrors: FieldError[]): AppError {
  const named = fieldErrors
    .slice(0, MOST_NAMED_ERRORS)
    .map(({ field, message }) => (field ? `${field}: ${message}` : message));
  const rest = fieldErrors.length - named.length;
  if (rest > 0) named.push(`and ${rest} more`);
  return new AppError('invalid', named.join('; '), fieldErrors.slice(0, 100));
}

function missingFieldMessage(issue: z.core.$ZodRawIssue): string | undefined {
  return issue.code === 'invalid_type' && issue.input === undefined ? 'Required' : undefined;
}

/** Beyond this, only the first fault is named: listing a million would take the process's memory. */
const MOST_VALUES_CHECKED_IN_FULL = 20_000;

function isVast(input: unknown): boolean {
  const values = [input];
  for (const value of values) {
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) continue;
    const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (values.length + parts.length > MOST_VALUES_CHECKED_IN_FULL) return true;
    values.push(...parts);
  }
  return false;
}

/** Options for `safeParse` on input from outside. */
export function boundedFaults(input: unknown): object {
  return { abortEarly: isVast(input) };
}

/** Validates, naming each bad field. `prefix` places the value inside a larger input. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  prefix: PropertyKey[] = [],
): z.output<Schema> {
  const result = schema.safeParse(input, { error: missingFieldMessage, ...boundedFaults(input) });
  if (result.success) return result.data;
  throw invalid(
    ...result.error.issues
      .slice(0, 1000)
      .map(({ path, message }) => ({ field: [...prefix, ...path].map(String).join('.'), message })),
  );
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node, PostgreSQL and most libraries put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
