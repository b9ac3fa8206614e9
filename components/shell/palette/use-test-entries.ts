import { Send } from 'lucide-react';
import { useSendTest } from '@/components/channels/channel-controls';
import { useAllChannels } from '@/components/channels/queries';
import { useHasRole } from '@/components/common/actor';
import { type Entry, matching } from './entry';

const MOST_SHOWN = 6;

/** Only after "send", so that Enter after a search for "test" never sends a message. */
export function useTestEntries(typed: string): Entry[] {
  const { run } = useSendTest();
  const channels = useAllChannels().data ?? [];
  if (!useHasRole('responder') || !/^send\b/i.test(typed)) return [];
  const entries = channels.map(({ id, name }) => ({
    key: `test ${id}`,
    label: `Send a test to ${name}`,
    icon: Send,
    target: () => run({ id }),
  }));
  return matching(entries, typed).slice(0, MOST_SHOWN);
}
