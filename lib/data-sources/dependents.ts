import type { Change } from '@/lib/access/resource';
import type { DataSource as DataSourceRow } from '@/lib/platform/db/generated/client';
import { AppError } from '@/lib/platform/errors';

const MOST_NAMED = 10;

/** Steps and query monitors both name theirs as `dataSourceId`. */
export async function refuseIfInUse(
  { id, name, workspaceId }: DataSourceRow,
  { context, transaction }: Change<DataSourceRow>,
): Promise<void> {
  const workflows = await transaction.workflow.findMany({
    where: { workspaceId, steps: { array_contains: [{ config: { dataSourceId: id } }] } },
    select: { name: true },
  });
  const monitors = await transaction.monitor.findMany({
    where: { workspaceId },
    select: { id: true, name: true, sealedConfig: true },
  });
  const watching = monitors.filter((monitor) => {
    const config = context.secrets.open(monitor.sealedConfig, `monitor/${monitor.id}/config`);
    return (config as { dataSourceId?: string }).dataSourceId === id;
  });
  const users = [
    ...workflows.map((workflow) => `the workflow “${workflow.name}”`),
    ...watching.map((monitor) => `the monitor “${monitor.name}”`),
  ];
  if (users.length === 0) return;
  const named = users.slice(0, MOST_NAMED);
  if (users.length > named.length) named.push(`${users.length - named.length} more`);
  const list = new Intl.ListFormat('en').format(named);
  throw new AppError('conflict', `“${name}” is still needed by ${list}. Change that first, then delete it.`);
}
