export const RESOURCES = ['cpu', 'memory', 'disk'] as const;
export type Resource = (typeof RESOURCES)[number];

/** The numbers are Nagios's, and mean something else in every other command. */
export const NAGIOS_EXIT = { ok: 0, warning: 1, critical: 2, unknown: 3 } as const;
export type Status = keyof typeof NAGIOS_EXIT;

export interface CheckFlags extends Partial<Record<`${Resource}${'Warning' | 'Critical'}`, number>> {
  disk?: string[];
  process?: string[];
  reach?: string[];
  top: boolean;
  report?: string | true;
  warning?: number;
  critical?: number;
}
