import { configure } from '@/lib/access/configure';
import { authorise, type Context } from '@/lib/access/context';
import { newToken, sha256 } from '@/lib/platform/secrets';
import { schedules } from './schedules';
import type { CreatedFeed, FeedView } from './schema';

async function storeHash(context: Context, id: string, feedTokenHash: string | null): Promise<void> {
  authorise(context, 'admin');
  await configure(context, 'schedules', async (transaction) => {
    const schedule = await schedules.find(context, id, transaction);
    await transaction.schedule.update({ where: { id: schedule.id }, data: { feedTokenHash } });
    const action = feedTokenHash ? 'schedule.feed-created' : 'schedule.feed-deleted';
    return { result: undefined, audit: { action, target: schedule } };
  });
}

export async function getFeed(context: Context, id: string): Promise<FeedView> {
  return { enabled: (await schedules.find(context, id)).feedTokenHash !== null };
}

/** Any earlier address stops working. */
export async function createFeed(context: Context, id: string): Promise<CreatedFeed> {
  const token = newToken();
  await storeHash(context, id, sha256(token));
  return { enabled: true, url: `${context.settings.publicUrl}/api/feeds/${token}/on-call.ics` };
}

export function deleteFeed(context: Context, id: string): Promise<void> {
  return storeHash(context, id, null);
}
