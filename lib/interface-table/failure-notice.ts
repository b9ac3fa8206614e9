import { wakeChannels } from '@/lib/deliveries/wake';
import { announceOwnNotice } from '@/lib/dispatch/own-notices';
import { ownNotice } from '@/lib/events/store';
import { later, MINUTE } from '@/lib/platform/clock';
import type { InterfaceState } from '@/lib/platform/db/generated/client';
import type { Runtime } from '@/lib/platform/runtime';
import type { Served } from './requests';

/** Longer than a database's restart. */
const PATIENCE_MS = 5 * MINUTE;

/** Once for each spell of failure: at the first poll after the patience has run out. */
export async function announceFailure(
  runtime: Runtime,
  { id, workspaceId, name }: Served,
  previousPollAt: Date | null,
  { failingSince, lastPollAt }: Pick<InterfaceState, 'failingSince' | 'lastPollAt'>,
): Promise<void> {
  if (!failingSince || !lastPollAt || !previousPollAt) return;
  const limit = later(failingSince, PATIENCE_MS);
  if (lastPollAt < limit || previousPollAt >= limit) return;
  const notice = ownNotice({
    type: 'interface-table.failed',
    severity: 'warning',
    title: `The interface table of “${name}” keeps failing`,
    // The database's own words may name its host and user, which only admins may see.
    body: 'Its rows may be waiting. An admin can see the cause on the data source’s page.',
    labels: { dataSource: name },
    url: `${runtime.settings.publicUrl}/data-sources/${id}`,
  });
  wakeChannels(runtime, workspaceId, await announceOwnNotice(runtime, runtime.sql, workspaceId, notice));
}
