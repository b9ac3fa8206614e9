import { authorise, type Context } from '@/lib/access/context';
import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import { maskConfig } from '@/lib/channels/masking';
import type { Connection } from '@/lib/platform/db/generated/client';
import { sqlOf } from '@/lib/platform/db/sql';
import { AppError, parseInput } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { isProviderError } from './kinds/provider-error';
import { callProvider, sealConfig, unsealConnection, withoutSecrets } from './open';
import {
  connectionDraftSchema,
  connectionSchema,
  type ConnectionSettings,
  type ConnectionTest,
  connectionViewSchema,
} from './schema';
import { resolveTarget } from './settings';

const WORKFLOWS_ASKING = `
  SELECT name FROM workflows WHERE workspace_id = $1 AND EXISTS (
    SELECT 1 FROM jsonb_path_query(steps, '$[*].config.queries[*].query.provider') asked
    WHERE lower(trim(asked #>> '{}')) IN (lower($2), $3)
  ) ORDER BY name LIMIT 10`;

async function refuseIfAsked(
  { id, name, workspaceId }: Connection,
  { transaction }: Change<Connection>,
): Promise<void> {
  const workflows = await sqlOf(transaction).query<{ name: string }>(WORKFLOWS_ASKING, [
    workspaceId,
    name,
    id,
  ]);
  if (workflows.length === 0) return;
  const named = new Intl.ListFormat('en').format(
    workflows.map((workflow) => `the workflow “${workflow.name}”`),
  );
  throw new AppError('conflict', `“${name}” is still needed by ${named}. Change that first, then delete it.`);
}

export function settingsOf(row: Connection, runtime: Runtime): ConnectionSettings {
  const { name, kind, config, scopeLabels, timeoutSeconds } = unsealConnection(runtime, row);
  const masked = maskConfig(runtime.secrets, kind, config);
  return { name, kind: kind.id, enabled: row.enabled, config: masked, scopeLabels, timeoutSeconds };
}

export const connections: Resource<Connection, ConnectionSettings> = defineResource({
  noun: 'connection',
  topic: 'connections',
  table: (db) => db.connection,
  schema: connectionSchema,
  viewSchema: connectionViewSchema,
  settings: settingsOf,
  derived: (row, context) => ({ capabilities: unsealConnection(context, row).capabilities }),
  columns(values, { context, id, before }) {
    const { config } = resolveTarget(context, values, before && unsealConnection(context, before));
    const { config: _, ...plain } = values;
    return { ...plain, sealedConfig: sealConfig(context, id, config) };
  },
  beforeDelete: refuseIfAsked,
});

/** Tries settings that need not be saved. It changes nothing in the other system. */
export async function testConnection(context: Context, input: unknown): Promise<ConnectionTest> {
  authorise(context, 'admin');
  const { connectionId, ...draft } = parseInput(connectionDraftSchema, input);
  const saved = connectionId
    ? unsealConnection(context, await connections.find(context, connectionId))
    : undefined;
  const target = resolveTarget(context, draft, saved);
  const startedAt = context.clock.now().getTime();
  const elapsed = (): number => context.clock.now().getTime() - startedAt;
  try {
    const summary = withoutSecrets(target, await callProvider(context, target, target.kind.test));
    return { success: true, durationMs: elapsed(), summary };
  } catch (error) {
    if (!isProviderError(error)) throw error;
    return { success: false, durationMs: elapsed(), error: error.message };
  }
}

export async function testSavedConnection(context: Context, id: string): Promise<ConnectionTest> {
  authorise(context, 'admin');
  const { kind, timeoutSeconds } = await connections.find(context, id);
  return testConnection(context, { connectionId: id, kind, timeoutSeconds });
}
