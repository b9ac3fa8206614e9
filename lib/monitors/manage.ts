import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { AppError } from '@/lib/platform/errors';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { MONITOR_EVENTS_DUTY } from './outbox';
import { viewOf } from './read';
import { findMonitor, storedMonitors, storedToken } from './resource';
import { MONITORS_DUTY } from './scheduler';
import { HEARTBEAT_PATH, type MonitorWithUrl } from './schema';

function tellOfChange({ wakeups, live, actor }: Context): void {
  wakeups.send([MONITORS_DUTY, MONITOR_EVENTS_DUTY]);
  live.publish(actor.workspaceId, 'overview');
}

/** With its URL, if the change gave it `token`. */
async function afterChange(context: Context, id: string, token: string): Promise<MonitorWithUrl> {
  tellOfChange(context);
  const row = await findMonitor(context, id);
  const url = `${context.settings.publicUrl}${HEARTBEAT_PATH}/${token}`;
  return { ...viewOf(context, row), ...(row.tokenHash === sha256(token) && { url, token }) };
}

/** A configuration file may bring its own token. */
export async function createMonitor(
  context: Context,
  input: unknown,
  token = newToken(),
): Promise<MonitorWithUrl> {
  const { id } = await storedMonitors(context, token).create(context, input);
  return afterChange(context, id, token);
}

export async function updateMonitor(context: Context, id: string, input: unknown): Promise<MonitorWithUrl> {
  const token = newToken();
  await storedMonitors(context, token).update(context, id, input);
  return afterChange(context, id, token);
}

/** Its alert ends with it. Its history is removed later, by `pruneHistory`. */
export async function deleteMonitor(context: Context, id: string): Promise<void> {
  await storedMonitors(context).delete(context, id);
  tellOfChange(context);
}

/** The old URL stops working at once. */
export async function rotateMonitorToken(
  context: Context,
  id: string,
  token = newToken(),
): Promise<MonitorWithUrl> {
  authorise(context, 'admin');
  await configure(context, 'monitors', async (transaction) => {
    const target = await storedMonitors(context).find(context, id, transaction);
    if (!target.tokenHash)
      throw new AppError('conflict', 'Tocsin checks this monitor itself, so it has no URL.');
    const data = { ...(await storedToken(transaction, token)), updatedAt: context.clock.now() };
    await transaction.monitor.update({ where: { id: target.id }, data });
    return { result: undefined, audit: { action: 'monitor.token-rotated', target } };
  });
  return afterChange(context, id, token);
}
