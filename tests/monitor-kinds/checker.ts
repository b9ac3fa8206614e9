import { onTestFinished } from 'vitest';
import { findMonitorKind } from '@/lib/monitors/kinds/registry';
import { runCheck } from '@/lib/monitors/kinds/run-check';
import { createNetwork } from '@/lib/platform/network/create-network';
import { readSettings } from '@/lib/platform/settings';

/** Every name under `.test` is this machine, and no other name exists. */
async function resolver(host: string) {
  if (host.endsWith('.test')) return ['127.0.0.1'];
  throw Object.assign(new Error(`No such name: ${host}`), { code: 'ENOTFOUND' });
}

export function settingsOf(kind: string, config: object): any {
  return findMonitorKind(kind)!.settings.parse(config);
}

/** What is wrong with `config`, as `field: message`. */
export function faultsIn(kind: string, config: object) {
  const issues = findMonitorKind(kind)!.settings.safeParse(config).error?.issues ?? [];
  return issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
}

/** Checks as one monitor would, remembering between checks, on the real network code and with no database. */
export function createChecker(kind: string, env: Record<string, string> = {}) {
  const settings = readSettings({ TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32', ...env });
  const network = createNetwork(settings, resolver);
  onTestFinished(() => network.close());
  const shared = new Map();
  const runtime: any = {
    settings,
    network,
    clock: { now: () => checker.now },
    shared: (name: string, create: () => unknown) => shared.get(name) ?? shared.set(name, create()).get(name),
  };
  const checker = {
    now: new Date(),
    memory: {},
    /** `unchecked` is laid over the settings, to wait less than a person may. */
    async check(config: object, unchecked: object = {}) {
      const result = await runCheck(findMonitorKind(kind)!, {
        runtime,
        workspaceId: 'a workspace',
        config: { ...settingsOf(kind, { ...config }), ...unchecked },
        memory: checker.memory,
        now: checker.now,
      });
      checker.memory = result.memory ?? checker.memory;
      return result;
    },
    /** The result as `status: summary`. */
    async says(config: object, unchecked?: object) {
      const { status, summary } = await checker.check(config, unchecked);
      return `${status}: ${summary}`;
    },
  };
  return checker;
}

/** For a server that never answers. */
export const BRIEFLY = { timeoutSeconds: 0.1 };

/** No private address is allowed, as by default. */
export const GUARDED = { TOCSIN_ALLOW_PRIVATE_NETWORKS: '' };

export const BLOCKED = 'a private or reserved address. To reach it, add it to TOCSIN_ALLOW_PRIVATE_NETWORKS.';
