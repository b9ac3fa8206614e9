import { Redactor } from '@/lib/channels/redaction';
import { SECOND } from '@/lib/platform/clock';
import type { Connection } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';
import { shorten, storableText } from '@/lib/platform/text';
import { isProviderError, ProviderError } from './kinds/provider-error';
import { capabilitiesOf, findKind } from './kinds/registry';
import type { Call, ConnectionKind } from './kinds/types';
import type { Capability, ScopeLabels } from './schema';

type Config = Record<string, unknown>;

const LONGEST_MESSAGE = 600;

/** What it takes to call a provider, saved or not. */
export interface Target {
  kind: ConnectionKind;
  config: Config;
  timeoutSeconds: number;
}

/** A connection with its secrets decrypted. Never leaves `lib`. */
export interface OpenConnection extends Target {
  id: string;
  name: string;
  scopeLabels: ScopeLabels;
  capabilities: Capability[];
}

const ownerOf = (id: string): string => `connection/${id}`;

export function sealConfig({ secrets }: Runtime, id: string, config: Config): string {
  return secrets.seal(config, ownerOf(id));
}

export function unsealConnection({ secrets }: Runtime, row: Connection): OpenConnection {
  const { id, name, timeoutSeconds } = row;
  const kind = findKind(row.kind);
  if (!kind)
    throw new Error(`The connection ${id} is of the kind ${row.kind}, which this version does not have.`);
  const config = secrets.open(row.sealedConfig, ownerOf(id)) as Config;
  const scopeLabels = row.scopeLabels as ScopeLabels;
  return { id, name, kind, config, timeoutSeconds, scopeLabels, capabilities: capabilitiesOf(kind, config) };
}

export async function enabledConnections(runtime: Runtime, workspaceId: string): Promise<OpenConnection[]> {
  const rows = await runtime.db.connection.findMany({
    where: { workspaceId, enabled: true },
    orderBy: { name: 'asc' },
  });
  return rows.map((row) => unsealConnection(runtime, row));
}

/** Makes a provider's words fit to show. */
export function withoutSecrets({ kind, config }: Target, text: string): string {
  return shorten(storableText(new Redactor({ kind, config, vault: {} }).text(text)), LONGEST_MESSAGE);
}

/** Runs `work` under the connection's time limit. Whatever goes wrong becomes a `ProviderError` without secrets. */
export async function callProvider<Result>(
  runtime: Runtime,
  target: Target,
  work: (call: Call<Config>) => Promise<Result>,
): Promise<Result> {
  const timeoutMs = target.timeoutSeconds * SECOND;
  const deadline = performance.now() + timeoutMs;
  const remainingMs = (): number => Math.max(1, Math.round(deadline - performance.now()));
  try {
    return await work({ runtime, config: target.config, timeoutMs, remainingMs });
  } catch (error) {
    if (isProviderError(error)) throw new ProviderError(withoutSecrets(target, error.message), error.refused);
    runtime.log.error({ err: error, kind: target.kind.id }, 'A call to a connection failed');
    throw new ProviderError('Tocsin failed on this request. Its log has the cause.', false);
  }
}
