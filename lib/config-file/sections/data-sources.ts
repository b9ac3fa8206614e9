import type { Context } from '@/lib/access/context';
import { resolveConfig } from '@/lib/data-sources/config';
import { withoutDeleted } from '@/lib/data-sources/interface-settings';
import { settingsOf, storedDataSources } from '@/lib/data-sources/resource';
import { dataSourceSchema } from '@/lib/data-sources/schema';
import type { DataSource } from '@/lib/platform/db/generated/client';
import { parseInput } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { pathsLike } from '../paths';
import { resourceSection, type Stored } from '../section';

async function read({ db, actor: { workspaceId } }: Context): Promise<Stored<DataSource>[]> {
  const stored: Stored<DataSource>[] = [];
  for (const row of await db.dataSource.findMany({ where: { workspaceId }, orderBy: { id: 'asc' } })) {
    const values = settingsOf(row);
    values.interface &&= await withoutDeleted(db, workspaceId, values.interface);
    stored.push({ id: row.id, values, row });
  }
  return stored;
}

export const dataSourceSection = resourceSection<DataSource>(storedDataSources, {
  key: 'dataSources',
  references: [
    { within: 'interface', field: 'slackChannelIds', as: 'slackChannels', section: 'channels' },
    { within: 'interface', field: 'workflowIds', as: 'workflows', section: 'workflows', ahead: true },
  ],
  secrets: (values) => pathsLike(values, 'config.password'),
  complete(values) {
    const settings = values.interface;
    if (!isRecord(settings) || !Array.isArray(settings.workflowIds)) return values;
    return { ...values, interface: { ...settings, workflowIds: settings.workflowIds.filter(Boolean) } };
  },
  comparable(context, values, stored) {
    const settings = parseInput(dataSourceSchema, values);
    return { ...settings, config: resolveConfig(context, settings, stored?.row) };
  },
  read,
});
