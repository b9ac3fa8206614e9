import { messageOf } from '@/lib/platform/errors';
import { StartupError } from '@/lib/platform/settings';

/** Resolves on the first signal to stop. Repeats are ignored, as npm passes on a Ctrl-C that we also got. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

/** One sentence for what the operator can mend, and a stack for what they cannot. */
export function describeFault(error: unknown): string {
  if (error instanceof StartupError) return error.message;
  return (error instanceof Error && error.stack) || messageOf(error);
}

export function exitWithFault(error: unknown): never {
  console.error(describeFault(error));
  process.exit(1);
}
