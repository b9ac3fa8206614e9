import { firstVault } from '@/lib/channels/draft';
import { type CardOptions, cardOptionsSchema, type Message } from '@/lib/channels/kinds/message';
import { findKind } from '@/lib/channels/kinds/registry';
import type { DraftChannel } from '@/lib/channels/open';
import type { Job, SendReport } from '@/lib/dispatch/job';
import { renderAndSend } from '@/lib/dispatch/send';
import { parseInput } from '@/lib/platform/errors';
import { createNetwork } from '@/lib/platform/network/create-network';
import type { Network } from '@/lib/platform/network/types';
import type { Runtime } from '@/lib/platform/runtime';
import { readSettings } from '@/lib/platform/settings';
import { onTestFinished } from 'vitest';
import type { RunningService } from './fixture';
import { NOW, PUBLIC_URL } from './messages';

type Destination = Pick<RunningService, 'config' | 'env' | 'vault'>;

interface BenchOptions {
  card?: Partial<CardOptions>;
  /** Stands between the kind and the network. */
  through?: (network: Network) => Network;
}

/** Knows one name, so that no test asks a real resolver. */
export async function loopbackResolver(host: string): Promise<string[]> {
  if (host === 'localhost') return ['127.0.0.1'];
  throw Object.assign(new Error('Unknown host'), { code: 'ENOTFOUND' });
}

/**
 * An unsaved channel on the worker's own send path, over the guarded network. It needs no database,
 * and carries an incident's `ref` from one message to the next as the worker does.
 */
export function openBench(
  kindId: string,
  destination: Destination,
  { card = {}, through }: BenchOptions = {},
) {
  const kind = findKind(kindId)!;
  const settings = readSettings({
    TOCSIN_URL: PUBLIC_URL,
    TOCSIN_ALLOW_PRIVATE_NETWORKS: '127.0.0.1/32',
    ...destination.env,
  });
  const network = createNetwork(settings, loopbackResolver);
  onTestFinished(() => network.close());
  const shared = new Map<string, unknown>();
  const time = { now: NOW };
  const runtime = {
    settings,
    clock: { now: () => time.now },
    network: through?.(network) ?? network,
    shared: (name: string, create: () => unknown) => shared.get(name) ?? shared.set(name, create()).get(name),
  } as Runtime;
  const channel: DraftChannel = {
    id: null,
    workspaceId: 'workspace',
    name: kind.label,
    enabled: true,
    kind,
    config: parseInput(kind.settings, destination.config) as DraftChannel['config'],
    vault: destination.vault ?? firstVault(kind, NOW).vault,
    card: cardOptionsSchema.parse(card),
  };
  const threads = new Map<string, Job['thread']>();

  async function send(message: Message, address: string | null = null): Promise<SendReport> {
    const { id, type, traceId, incident } = message;
    const key = `${incident?.id ?? id} ${address}`;
    const envelope = {
      id,
      type,
      traceId,
      createdAt: NOW,
      incidentId: incident?.id ?? null,
      snapshot: incident,
    };
    const lease = { leaseId: id, leaseUntil: NOW, failures: 0, giveUpAt: null };
    const report = await renderAndSend(runtime, channel, {
      ...envelope,
      ...lease,
      content: message,
      address,
      thread: threads.get(key) ?? null,
    });
    if (report.outcome.ok && report.outcome.ref) threads.set(key, report.outcome.ref);
    return report;
  }

  return { channel, time, send };
}
