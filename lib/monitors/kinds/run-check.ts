import { isAppError } from '@/lib/platform/errors';
import { explainNetworkError } from '@/lib/platform/network/explain';
import { isNetworkError } from '@/lib/platform/network/network-error';
import type { CheckContext, CheckResult, MonitorKind } from './kind';

/** Checks once. A target that cannot be reached is a result; only a fault in Tocsin itself rejects. */
export async function runCheck<Config>(
  kind: MonitorKind<Config>,
  context: CheckContext<Config>,
): Promise<CheckResult> {
  if (!kind.check) throw new Error(`A ${kind.id} monitor is reported to, and cannot be checked.`);
  try {
    return await kind.check(context);
  } catch (error) {
    if (isNetworkError(error)) return { status: 'critical', summary: explainNetworkError(error) };
    if (isAppError(error)) return { status: 'critical', summary: error.message };
    throw error;
  }
}
