import { isAppError } from '@/lib/platform/errors';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { CheckContext, CheckResult, MonitorKind } from './kind';

/** Why a target could not be checked, in words. A fault in Tocsin itself is thrown on. */
export function explainFailure(error: unknown): string {
  if (isNetworkError(error)) return explainNetworkError(error);
  if (isAppError(error)) return error.message;
  throw error;
}

/** Checks once. A target that cannot be reached is a result; only a fault in Tocsin itself rejects. */
export async function runCheck<Config>(
  kind: MonitorKind<Config>,
  context: CheckContext<Config>,
): Promise<CheckResult> {
  if (!kind.check) throw new Error(`A ${kind.id} monitor is reported to, and cannot be checked.`);
  try {
    return await kind.check(context);
  } catch (error) {
    return { status: 'critical', summary: explainFailure(error) };
  }
}
