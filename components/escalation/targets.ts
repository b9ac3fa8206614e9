import { CalendarDays, type LucideIcon, Radio, User, Users } from 'lucide-react';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import type { Target } from '@/lib/routing/policy-schema';

export const TARGET_LOOKS: Record<Target['type'], { icon: LucideIcon; one: string; many: string }> = {
  schedule: { icon: CalendarDays, one: 'Schedule', many: 'Schedules' },
  team: { icon: Users, one: 'Team', many: 'Teams' },
  recipient: { icon: User, one: 'Recipient', many: 'Recipients' },
  channel: { icon: Radio, one: 'Channel', many: 'Channels' },
};

export interface Named {
  id: string;
  name: string;
}

export interface Targets {
  /** Each type by name, those that are loaded so far. */
  groups: { type: Target['type']; items: Named[] }[];
  error: Error | undefined;
  nameOf(target: Target): string;
}

/** Everything that a step can page. */
export function useTargets(): Targets {
  const lists = {
    schedule: useAllPages<Named>('/schedules'),
    team: useAllPages<Named>('/teams'),
    recipient: useAllPages<Named>('/recipients'),
    channel: useAllPages<Named>('/channels'),
  };
  const types = Object.keys(lists) as Target['type'][];
  return {
    groups: types.map((type) => ({ type, items: byName(lists[type].data ?? []) })),
    error: types.flatMap((type) => lists[type].error ?? [])[0],
    nameOf({ type, id }) {
      const { data, hasMore } = lists[type];
      return data?.find((item) => item.id === id)?.name ?? (data && !hasMore ? `Deleted ${type}` : '…');
    },
  };
}
