import { CAPABILITIES, type Capability } from '../schema';
import { github } from './github';
import { jira } from './jira';
import { loki } from './loki';
import { plugin } from './plugin';
import { prometheus } from './prometheus';
import type { ConnectionKind } from './types';

export const CONNECTION_KINDS: ConnectionKind[] = [
  // One line for each kind.
  prometheus,
  loki,
  github,
  jira,
  plugin,
];

export function findKind(id: string): ConnectionKind | undefined {
  return CONNECTION_KINDS.find((kind) => kind.id === id);
}

/** Without `config`, all that the kind can offer. */
export function capabilitiesOf(kind: ConnectionKind, config?: Record<string, unknown>): Capability[] {
  return (
    (config && kind.capabilities?.(config)) ?? CAPABILITIES.filter((capability) => kind.queries[capability])
  );
}
