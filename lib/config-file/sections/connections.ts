import { connections, settingsOf } from '@/lib/connections/connections';
import { CONNECTION_KINDS } from '@/lib/connections/kinds/registry';
import { type OpenConnection, unsealConnection } from '@/lib/connections/open';
import { connectionSchema, type ConnectionSettings } from '@/lib/connections/schema';
import { resolveTarget } from '@/lib/connections/settings';
import { parseInput } from '@/lib/platform/errors';
import type { Values } from '../paths';
import { resourceSection } from '../section';
import { configSecrets } from './config-secrets';

/** A change merges `config`, and the file replaces it. */
function replacing(stored: OpenConnection | undefined, values: Values): ConnectionSettings {
  const settings = parseInput(connectionSchema, values);
  const removed = Object.fromEntries(Object.keys(stored?.config ?? {}).map((key) => [key, null]));
  return { ...settings, config: { ...removed, ...settings.config } };
}

export const connectionSection = resourceSection<OpenConnection>(connections, {
  key: 'connections',
  variants: {
    by: 'kind',
    field: 'config',
    schemas: CONNECTION_KINDS.map(({ id, settings }) => [id, settings]),
  },
  secrets: (values) => configSecrets(CONNECTION_KINDS, values),
  comparable(context, values, stored) {
    const settings = replacing(stored?.row, values);
    return { ...settings, config: resolveTarget(context, settings, stored?.row).config };
  },
  async read(context) {
    const where = { workspaceId: context.actor.workspaceId };
    const rows = await context.db.connection.findMany({ where, orderBy: { id: 'asc' } });
    return rows.map((row) => ({
      id: row.id,
      values: settingsOf(row, context),
      row: unsealConnection(context, row),
    }));
  },
  update: (context, { id, row }, values) => connections.update(context, id, replacing(row, values)),
});
