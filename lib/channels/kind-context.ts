import { LRUCache } from 'lru-cache';
import { exclusively } from '@/lib/platform/exclusive';
import type { Runtime } from '@/lib/platform/runtime';
import { sha256 } from '@/lib/platform/secrets';
import type { KindContext, Vault } from './kinds/context';
import { type DraftChannel, sealVault, unsealVault } from './open';
import { redactorFor } from './redaction';

type VaultChange = Parameters<KindContext<unknown>['updateVault']>[0];

export function changeStoredVault(runtime: Runtime, id: string, change: VaultChange): Promise<Vault> {
  return exclusively(runtime, `vault/${id}`, async () => {
    const { sealedVault } = await runtime.db.channel.findUniqueOrThrow({
      where: { id },
      select: { sealedVault: true },
    });
    const vault = await change(unsealVault(runtime, id, sealedVault));
    await runtime.db.channel.updateMany({
      where: { id },
      data: { sealedVault: sealVault(runtime, id, vault) },
    });
    return vault;
  });
}

interface Cached {
  value: Promise<unknown>;
  expiresAt: number;
}

function cachedFor(runtime: Runtime, channel: DraftChannel): KindContext<unknown>['cached'] {
  return <Value>(key: string, ttlMs: number, load: () => Promise<Value>) => {
    const cache = runtime.shared('kind-cache', () => new LRUCache<string, Cached>({ max: 2000 }));
    const now = runtime.clock.now().getTime();
    const fullKey = sha256(JSON.stringify([channel.workspaceId, channel.id, channel.config, key]));
    const kept = cache.get(fullKey);
    if (kept && kept.expiresAt > now) return kept.value as Promise<Value>;
    const loading = load();
    cache.set(fullKey, { value: loading, expiresAt: now + ttlMs });
    loading.catch(() => cache.delete(fullKey));
    return loading;
  };
}

/** The means that a kind has of reaching its service, for one channel. */
export function createKindContext(runtime: Runtime, channel: DraftChannel): KindContext<unknown> {
  const redactor = redactorFor(channel);
  const context: KindContext<unknown> = {
    channelId: channel.id,
    config: channel.config,
    now: runtime.clock.now(),
    publicUrl: runtime.settings.publicUrl,
    vault: channel.vault,
    async updateVault(change) {
      const concealing: VaultChange = (stored) => {
        redactor.concealVault(stored);
        return change(stored);
      };
      const vault = await (channel.id
        ? changeStoredVault(runtime, channel.id, concealing)
        : change(channel.vault));
      redactor.concealVault(vault);
      return (context.vault = channel.vault = vault);
    },
    baseUrl: (name, standard) => runtime.settings.baseUrls[name] ?? standard,
    cached: cachedFor(runtime, channel),
    conceal: (secret) => redactor.conceal(secret),
    http: (request) => runtime.network.http(request),
    smtp: (request) => runtime.network.smtp(request),
  };
  return context;
}
