import { isAppError } from '@/lib/platform/errors';
import { isDataSourceError } from '../errors';

export type ScriptFault =
  /** Its text or a variable is wrong, so that statement was not sent. */
  | 'invalid'
  /** It gave a row with the error column. */
  | 'raised'
  /** It would have written, or committed, where it may not. */
  | 'writes'
  | 'database';

export class ScriptError extends Error {
  override readonly name = 'ScriptError';

  constructor(
    readonly fault: ScriptFault,
    message: string,
    /** For admins alone. */
    readonly detail?: string,
  ) {
    super(message);
  }
}

/** By name, since Next's bundle and the server's each hold a copy of the class. */
export function isScriptError(error: unknown): error is ScriptError {
  return error instanceof Error && error.name === 'ScriptError';
}

export function scriptError(
  line: number,
  message: string,
  fault: ScriptFault = 'invalid',
  detail?: string,
): ScriptError {
  return new ScriptError(fault, `Line ${line}: ${message}`, detail);
}

/** Why a script could not run or finish, in words. A fault in Tocsin itself is thrown on. */
export function explainScriptFailure(error: unknown): string {
  if (isScriptError(error) || isAppError(error)) return error.message;
  if (!isDataSourceError(error)) throw error;
  const { message, details } = error;
  return details.fix ? `${message.replace(/\.?$/, '.')} ${details.fix}` : message;
}
