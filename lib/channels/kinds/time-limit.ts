import { type Context, createContext, Script } from 'node:vm';

let runner: { script: Script; context: Context } | undefined;

/** Stops synchronous work wherever it has got to. It must share no state that this could leave half changed. */
export function withinTime<Result>(timeout: number, work: () => Result): Result {
  const { script, context } = (runner ??= { script: new Script('work()'), context: createContext() });
  context.work = work;
  try {
    return script.runInContext(context, { timeout, displayErrors: false }) as Result;
  } catch (error) {
    // The error comes from the other context, so it is no instance of this one's `Error`.
    if ((error as { code?: unknown }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`it passed the limit of ${timeout} ms`, { cause: error });
  } finally {
    context.work = undefined;
  }
}
