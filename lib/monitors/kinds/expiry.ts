import type { z } from 'zod';
import { numberField } from '@/lib/channels/kinds/settings';
import { DAY } from '@/lib/platform/clock';
import type { JsonObject } from '@/lib/platform/json';
import { describeDuration, plural } from '@/lib/platform/text';
import { addFieldIssue } from './fields';
import type { CheckNotice, CheckResult } from './kind';

interface ExpiryLimits {
  warningDays: number;
  criticalDays: number;
}

export const expiryFields = {
  warningDays: numberField({ label: 'Warning, days before expiry', default: 30, min: 0, max: 365 }),
  criticalDays: numberField({ label: 'Critical, days before expiry', default: 7, min: 0, max: 365 }),
};

export function checkExpiryLimits(
  { warningDays, criticalDays }: ExpiryLimits,
  context: z.RefinementCtx,
): void {
  if (criticalDays > warningDays)
    addFieldIssue(context, 'criticalDays', `At most the warning’s ${plural(warningDays, 'day')}`);
}

export function dayOf(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export function judgeExpiry(what: string, expiresAt: Date, limits: ExpiryLimits, now: Date): CheckResult {
  const left = expiresAt.getTime() - now.getTime();
  if (left <= 0) return { status: 'critical', summary: `${what} expired on ${dayOf(expiresAt)}.` };
  const span = left < DAY ? describeDuration(left) : plural(Math.floor(left / DAY), 'day');
  const summary = `${what} expires in ${span}, on ${dayOf(expiresAt)}.`;
  if (left <= limits.criticalDays * DAY) return { status: 'critical', summary };
  return { status: left <= limits.warningDays * DAY ? 'warning' : 'ok', summary };
}

export function rememberedDate(memory: JsonObject, key: string): Date | undefined {
  const text = memory[key];
  return typeof text === 'string' ? new Date(text) : undefined;
}

/** A notice if the expiry moved on from `before`. */
export function renewal(
  notice: Pick<CheckNotice, 'type' | 'title'>,
  before: Date | undefined,
  expiresAt: Date,
): CheckNotice | undefined {
  if (!before || expiresAt <= before) return undefined;
  const message = `It now expires on ${dayOf(expiresAt)}, instead of ${dayOf(before)}.`;
  return { ...notice, message, severity: 'info' };
}
