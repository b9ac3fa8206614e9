import type { StepRunner } from './step';

/** Only a worker loads these, and each on first use. */
export const RUNNERS: Record<string, () => Promise<{ runner: StepRunner<never> }>> = {
  context: () => import('./context/run'),
  analyze: () => import('./analyze/run'),
  transform: () => import('./transform/run'),
  notify: () => import('./notify/run'),
  http: () => import('./http/run'),
  verify: () => import('./verify/run'),
  record: () => import('./record/run'),
  manual: () => import('./manual/run'),
  sql: () => import('./sql/run'),
  'sql-http': () => import('./sql-http/run'),
  report: () => import('./report/run'),
};
