import { isDatabaseDown } from '@/lib/platform/db/faults';
import { codeOf, messageOf } from '@/lib/platform/errors';
import { asCommandError, CommandError, EXIT } from '../shared/exit-codes';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/**
 * Lets long work clear up after a signal, and words the failure of a disk, a pipe or the database.
 * `aftermath` says how things stand then.
 */
export async function interruptibly<Result>(
  aftermath: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const stopping = new AbortController();
  const stop = (): void => stopping.abort();
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(stopping.signal);
  } catch (error) {
    if (stopping.signal.aborted)
      throw new CommandError(EXIT.failed, `${aftermath}, as the command was stopped.`);
    if (asCommandError(error) || !(codeOf(error) ?? isDatabaseDown(error))) throw error;
    throw new CommandError(EXIT.failed, `${aftermath}: ${messageOf(error)}.`);
  } finally {
    for (const name of SIGNALS) process.off(name, stop);
  }
}
