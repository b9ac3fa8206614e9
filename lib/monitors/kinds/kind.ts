import type { z } from 'zod';
import type { DbTransaction } from '@/lib/platform/db/sql';
import type { FieldError } from '@/lib/platform/errors';
import type { JsonObject } from '@/lib/platform/json';
import type { Runtime } from '@/lib/platform/runtime';

export type CheckStatus = 'ok' | 'warning' | 'critical';

/** Something worth telling once that is no failure, such as a renewed certificate. */
export interface CheckNotice {
  /** The event's type, such as `monitor.tls.renewed`. */
  type: string;
  title: string;
  message: string;
  severity: 'info' | 'warning';
}

export interface CheckResult {
  status: CheckStatus;
  /** One or two sentences that say what was found, and so why it failed. It holds no secret. */
  summary: string;
  /** Absent when no answer came, or when time says nothing about the target. */
  latencyMs?: number;
  /** More lines for the alert's message, such as the busiest processes. */
  details?: string;
  notice?: CheckNotice;
  /** Replaces what the kind remembers. Absent keeps it. */
  memory?: JsonObject;
}

export interface CheckContext<Config> {
  runtime: Runtime;
  workspaceId: string;
  config: Config;
  /** What earlier checks left. Empty at first, for a draft, and after the config changed. */
  memory: JsonObject;
  now: Date;
}

/** What is known of a monitor that waits for reports. */
export interface Waiting<Config> {
  config: Config;
  intervalSeconds: number;
  /** The last report, or when the monitor began to wait. */
  since: Date;
}

/** How a kind is judged when its target calls Tocsin, and not the other way round. */
export interface Reporting<Config, Report> {
  /** For a kind that can be either polled or reported to. Without it, every monitor of the kind waits. */
  applies?(config: Config): boolean;
  /** Reads what the target sent. */
  schema: z.ZodType<Report>;
  /** Whether one bad report alerts. Otherwise the next must bear it out. */
  conclusive?: boolean;
  judge(context: CheckContext<Config>, report: Report): CheckResult;
  /** When silence becomes a failure. */
  overdueAt(waiting: Waiting<Config>): Date;
  overdue(waiting: Waiting<Config>, now: Date): CheckResult;
}

export interface MonitorKind<Config = Record<string, unknown>, Report = unknown> {
  id: string;
  label: string;
  description: string;
  /** Made with `settingsObject`, from which the form and the masking of secrets follow. */
  settings: z.ZodType<Config>;
  defaultIntervalSeconds: number;
  /** Where a shorter interval would only annoy a third party. */
  minIntervalSeconds?: number;
  /** What is watched, for lists and alerts. It holds no secret. */
  target(config: Config): string;
  /** Whether saving or testing this config reaches past one workspace, and so takes an operator. */
  needsOperator?(config: Config): boolean;
  /** On saving: what the config names that the workspace does not have. */
  missing?(db: DbTransaction, workspaceId: string, config: Config): Promise<FieldError[]>;
  /** Ends within a minute. May reject with a `NetworkError`, which `runCheck` puts into words. */
  check?(context: CheckContext<Config>): Promise<CheckResult>;
  reporting?: Reporting<Config, Report>;
}

/** How this monitor is reported to, or undefined if it is polled. */
export function reportingOf<Config, Report>(
  { reporting }: MonitorKind<Config, Report>,
  config: Config,
): Reporting<Config, Report> | undefined {
  return reporting?.applies?.(config) === false ? undefined : reporting;
}
