import { isId } from '@/lib/platform/ids';
import type { Filter } from './filter-schema';

export const WORKFLOWS_DUTY = 'workflows';

/** What can start a workflow. A repeat of a known alert is none of these, and so starts nothing. */
export const START_OCCASIONS = ['opened', 'grouped', 'raised', 'acknowledged', 'resolved', 'notice'] as const;
export type StartOccasion = (typeof START_OCCASIONS)[number];

/** A workflow that events start. */
export interface WorkflowListener {
  id: string;
  filter: Filter;
  startOn: StartOccasion[];
}

/** How many workflows may start one another in a row. */
export const LONGEST_CHAIN = 5;

/** On a step's requests, so that a loop through Tocsin's own API is seen too. */
export const CHAIN_HEADER = 'X-Tocsin-Workflows';

export function chainIn(headers: Headers): string[] {
  const ids = headers.get(CHAIN_HEADER)?.split(',', LONGEST_CHAIN) ?? [];
  return ids.map((id) => id.trim().toLowerCase()).filter(isId);
}

/** `chain` holds the workflows whose runs led here. */
export function mayJoinChain(chain: string[], workflowId: string | null): boolean {
  return chain.length < LONGEST_CHAIN && !chain.some((id) => id === workflowId);
}
