import type { ScheduleDefinition } from '@/lib/on-call/shifts';
import type { Person, Team } from '@/lib/recipients/types';
import type { Filter } from './filter-schema';
import type { GroupingRule, Inhibition, NoiseSettings, Silence } from './noise-schema';
import type { Policy } from './policy-schema';
import type { WorkflowListener } from './workflow-listeners';

export interface RoutableChannel {
  id: string;
  name: string;
  kind: string;
  enabled: boolean;
  filter: Filter | null;
}

export interface AddressingMonitor {
  id: string;
  name: string;
  channelIds: string[];
  policyId: string | null;
}

/** All of a workspace's configuration that decides who is told. */
export interface RoutingConfig {
  /** By name. */
  channels: RoutableChannel[];
  people: Person[];
  teams: Team[];
  schedules: ScheduleDefinition[];
  /** In the order in which they are tried. */
  policies: Policy[];
  silences: Silence[];
  inhibitions: Inhibition[];
  groupingRules: GroupingRule[];
  noise: NoiseSettings;
  workflows: WorkflowListener[];
  /** Those that name a channel or a policy, by id. */
  monitors: Map<string, AddressingMonitor>;
}

export function byId<Item extends { id: string }>(
  items: Item[],
  id: string | null | undefined,
): Item | undefined {
  return items.find((item) => item.id === id);
}
