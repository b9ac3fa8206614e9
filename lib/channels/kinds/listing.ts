import { DAY, MINUTE, SECOND } from '@/lib/platform/clock';
import { isSendFailure } from './outcome';
import type { KindContext } from './context';

/** A list that a service hands out in pages. Only a missing `next` ends it: a page may be short or empty. */
export interface Listing<Item> {
  key: string;
  page(cursor: string | undefined): Promise<{ items: Item[]; next: string | undefined }>;
}

interface Progress<Item> {
  items: Item[];
  pages: number;
  cursor?: string;
}

interface Shelf<Item> {
  whole?: Progress<Item> & { at: number };
  /** Where a rate limit stopped the last reading. Starting over would never finish a long list. */
  interrupted?: Progress<Item>;
  reading?: Promise<Item[]>;
}

/** A page of a list is far longer than the replies that the network's default allows for. */
export const MOST_LIST_BYTES = 8 * 1024 * 1024;

const KEEP_MS = 15 * MINUTE;
/** However often a name is missed, rereading stays well inside the services' rate limits. */
const REREAD_MS_PER_PAGE = 10 * SECOND;
const MOST_PAGES = 500;

async function readOn<Item>(listing: Listing<Item>, shelf: Shelf<Item>, now: number): Promise<Item[]> {
  const resumed = shelf.interrupted !== undefined;
  const progress = shelf.interrupted ?? { items: [], pages: 0 };
  shelf.interrupted = undefined;
  try {
    do {
      const { items, next } = await listing.page(progress.cursor);
      progress.items.push(...items);
      progress.cursor = next;
      progress.pages += 1;
    } while (progress.cursor && progress.pages < MOST_PAGES);
  } catch (error) {
    if (!isSendFailure(error)) throw error;
    if (error.failure.throttled) shelf.interrupted = progress;
    // A cursor that was kept may have expired since.
    else if (resumed) return readOn(listing, shelf, now);
    throw error;
  }
  shelf.whole = { ...progress, at: now };
  return progress.items;
}

/** The whole list, cached. With `fresh`, as after a miss, it is read again unless it has just been. */
export async function readListing<Item>(
  context: KindContext<unknown>,
  listing: Listing<Item>,
  fresh: boolean,
): Promise<Item[]> {
  const shelf = await context.cached(listing.key, DAY, () => Promise.resolve<Shelf<Item>>({}));
  const now = context.now.getTime();
  const { whole } = shelf;
  if (whole && now - whole.at < (fresh ? whole.pages * REREAD_MS_PER_PAGE : KEEP_MS)) return whole.items;

  shelf.reading ??= readOn(listing, shelf, now).finally(() => (shelf.reading = undefined));
  try {
    return await shelf.reading;
  } catch (error) {
    // An old list is better than a late alert.
    if (whole && !fresh) return whole.items;
    throw error;
  }
}
