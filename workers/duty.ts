import type { Runtime } from '@/lib/platform/runtime';

/** One of the worker's recurring jobs. Every worker runs every duty, so each must be safe to run side by side. */
export interface Duty {
  name: string;
  /** The pause between the end of one run and the start of the next. */
  everyMs: number;
  /** Does whatever is due by the runtime's clock. */
  run(): Promise<void>;
  /** Called for the wake-up `name:id`. */
  wake?(id: string): void;
  /** Resolves when the work that `run` and `wake` set going has ended. */
  idle?(): Promise<void>;
  stop?(): Promise<void>;
}

export type DutyFactory = (runtime: Runtime) => Duty;
