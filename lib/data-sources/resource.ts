import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import type { DataSource as DataSourceRow } from '@/lib/platform/db/generated/client';
import { asJson, sqlOf } from '@/lib/platform/db/sql';
import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { maskOf } from '@/lib/sources/secret';
import { resolveConfig } from './config';
import { refuseIfInUse } from './dependents';
import { checkAllowLists, interfaceOf, restartInterface } from './interface-settings';
import { passwordOwner } from './open';
import { dataSourceSchema, type DataSourceSettings, dataSourceViewSchema } from './schema';
import { scratchObstacle } from './scratch';

export function settingsOf(row: DataSourceRow): DataSourceSettings {
  const { name, kind, config, autoCommit, statementTimeoutSeconds } = row;
  return {
    name,
    kind,
    config,
    autoCommit,
    statementTimeoutSeconds,
    interface: interfaceOf(row),
  } as DataSourceSettings;
}

async function checkNewScratch({ context, transaction }: Change<DataSourceRow>): Promise<void> {
  const other = await transaction.dataSource.findFirst({
    where: { workspaceId: context.actor.workspaceId, kind: 'scratch' },
  });
  if (other)
    throw invalid({
      field: 'kind',
      message: `This workspace already has its scratch database, “${other.name}”`,
    });
  const obstacle = await scratchObstacle({ sql: sqlOf(transaction) });
  if (obstacle) throw invalid({ field: 'kind', message: `${obstacle.message} ${obstacle.details.fix}` });
}

async function columns(values: DataSourceSettings, change: Change<DataSourceRow>): Promise<object> {
  const { context, id, before } = change;
  const { password, ...config } = resolveConfig(context, values, before);
  if (values.kind === 'scratch' && !before) await checkNewScratch(change);
  return {
    ...values,
    config: { ...config, password: password ? maskOf(context, password) : undefined },
    sealedPassword: password ? context.secrets.seal(password, passwordOwner(id)) : null,
    interface: asJson(values.interface && (await checkAllowLists(values.interface, change))),
  };
}

/** Its `update` replaces `config` and `interface` whole. */
export const storedDataSources = defineResource({
  noun: 'data source',
  topic: 'data-sources',
  table: (db) => db.dataSource,
  schema: dataSourceSchema,
  viewSchema: dataSourceViewSchema,
  readRole: 'admin',
  settings: settingsOf,
  columns,
  afterSave: restartInterface,
  beforeDelete: refuseIfInUse,
});

export const dataSources: Resource<DataSourceRow, DataSourceSettings> = {
  ...storedDataSources,
  /** Merges inside `config` and `interface` too, so that changing the poll interval widens no allow-list. */
  async update(context, id, input) {
    if (!isRecord(input)) return storedDataSources.update(context, id, input);
    const stored = await storedDataSources.get(context, id);
    const merged = (['config', 'interface'] as const).flatMap((key) =>
      isRecord(input[key]) ? [[key, { ...stored[key], ...input[key] }] as const] : [],
    );
    return storedDataSources.update(context, id, { ...input, ...Object.fromEntries(merged) });
  },
};
