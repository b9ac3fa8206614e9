import type { Change } from '@/lib/access/resource';
import type { DataSource as DataSourceRow } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { invalid } from '@/lib/platform/errors';
import { type InterfaceSettings, SLACK_KINDS } from './schema';

const LISTS = { slackChannelIds: 'Slack channel', workflowIds: 'workflow' } as const;

export function interfaceOf(row: Pick<DataSourceRow, 'interface'> | undefined): InterfaceSettings | null {
  return (row?.interface ?? null) as InterfaceSettings | null;
}

/** Without what has been deleted since. A list that this empties allows nothing, as before. */
export async function withoutDeleted(
  db: DbTransaction,
  workspaceId: string,
  settings: InterfaceSettings,
): Promise<InterfaceSettings> {
  const select = { id: true };
  const kept = (ids: string[], found: { id: string }[]): string[] =>
    [...new Set(ids)].filter((id) => found.some((row) => row.id === id));
  const { slackChannelIds, workflowIds } = settings;
  return {
    ...settings,
    slackChannelIds:
      slackChannelIds &&
      kept(
        slackChannelIds,
        await db.channel.findMany({ where: { workspaceId, kind: { in: SLACK_KINDS } }, select }),
      ),
    workflowIds:
      workflowIds && kept(workflowIds, await db.workflow.findMany({ where: { workspaceId }, select })),
  };
}

export async function checkAllowLists(
  given: InterfaceSettings,
  { context, transaction, before }: Change<DataSourceRow>,
): Promise<InterfaceSettings> {
  const settings = await withoutDeleted(transaction, context.actor.workspaceId, given);
  const faults = (['slackChannelIds', 'workflowIds'] as const).flatMap((list) =>
    (given[list] ?? []).flatMap((id, index) =>
      settings[list]?.includes(id) || interfaceOf(before)?.[list]?.includes(id)
        ? []
        : {
            field: `interface.${list}.${index}`,
            message: `There is no such ${LISTS[list]} in this workspace`,
          },
    ),
  );
  if (faults.length > 0) throw invalid(...faults);
  return settings;
}

/** Polls at once under the new settings. Taking the lease away ends a poll that is using the old ones. */
export async function restartInterface(
  row: DataSourceRow,
  { context, transaction }: Change<DataSourceRow>,
): Promise<void> {
  const now = context.clock.now();
  const state = {
    dueAt: interfaceOf(row)?.enabled ? now : null,
    pollAt: now,
    leaseId: null,
    leaseUntil: null,
    lastPollAt: null,
    lastError: null,
    failingSince: null,
  };
  await transaction.interfaceState.upsert({
    where: { dataSourceId: row.id },
    create: { ...state, dataSourceId: row.id, workspaceId: row.workspaceId },
    update: state,
  });
}
