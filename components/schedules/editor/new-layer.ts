import { DAY } from '@/lib/platform/clock';
import { localOfWallMs, localTimeOf, wallMsOf } from '@/lib/on-call/local-time';
import type { Layer } from '@/lib/on-call/schema';

/** Weekly from the last 09:00, so that someone is on call as soon as it is saved. */
export function newLayer(timeZone: string): Layer {
  const now = localTimeOf(Date.now(), timeZone);
  const today = `${now.slice(0, 10)}T09:00`;
  const start = today <= now ? today : localOfWallMs(wallMsOf(today) - DAY);
  return { name: '', recipientIds: [], start, end: null, every: 1, unit: 'week', restrictions: [] };
}
