import { renewSignIns } from '@/lib/dispatch/renew-sign-ins';
import { HOUR } from '@/lib/platform/clock';
import type { Runtime } from '@/lib/platform/runtime';
import type { Duty } from './duty';

export function renewTokens(runtime: Runtime): Duty {
  return { name: 'renew-tokens', everyMs: HOUR, run: () => renewSignIns(runtime) };
}
