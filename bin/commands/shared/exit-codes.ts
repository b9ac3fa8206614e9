import { type ErrorCode, type FieldError, isAppError } from '@/lib/platform/errors';
import { StartupError } from '@/lib/platform/settings';

/** Scripts branch on these numbers, so they never change. */
export const EXIT = {
  ok: 0,
  /** The command ran, and its work did not succeed. */
  failed: 1,
  /** A flag, a setting or the input is wrong. Trying again will not help. */
  invalid: 2,
  /** No answer, or "not now". Trying again may help. */
  unavailable: 3,
  denied: 4,
  notFound: 5,
  conflict: 6,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export const EXIT_FOR_ERROR: Record<ErrorCode, ExitCode> = {
  unreadable: EXIT.invalid,
  unauthenticated: EXIT.denied,
  forbidden: EXIT.denied,
  'not-found': EXIT.notFound,
  conflict: EXIT.conflict,
  'too-large': EXIT.invalid,
  invalid: EXIT.invalid,
  'rate-limited': EXIT.unavailable,
  'not-implemented': EXIT.invalid,
  'bad-gateway': EXIT.failed,
  unavailable: EXIT.unavailable,
};

/** Ends a command with a sentence for the person and a code for the script. */
export class CommandError extends Error {
  override readonly name = 'CommandError';

  constructor(
    readonly exitCode: ExitCode,
    message: string,
    readonly fieldErrors: FieldError[] = [],
  ) {
    super(message);
  }
}

/** Undefined for a fault of Tocsin's own. */
export function asCommandError(error: unknown): CommandError | undefined {
  if (error instanceof CommandError) return error;
  if (isAppError(error))
    return new CommandError(EXIT_FOR_ERROR[error.code], error.message, error.fieldErrors);
  return error instanceof StartupError ? new CommandError(EXIT.invalid, error.message) : undefined;
}
