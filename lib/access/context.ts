import { AppError } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { hasRole, type Role } from './roles';

export interface Actor {
  /** `external` is someone acting through another service, such as a Slack button. */
  type: 'user' | 'api-key' | 'external' | 'system';
  id: string | null;
  name: string;
  workspaceId: string;
  role: Role;
  /** Runs the installation, whatever the role in this workspace. */
  operator?: boolean;
  /** Where the request came from, for the audit log. */
  ipAddress?: string;
  /** An API key's own limits, which the keys that it makes must keep to. */
  pathPrefixes?: string[];
  expiresAt?: Date | null;
}

/** The first argument of every operation: who is asking, and the means to act. */
export interface Context extends Runtime {
  actor: Actor;
}

export function systemActor(workspaceId: string): Actor {
  return { type: 'system', id: null, name: 'Tocsin', workspaceId, role: 'admin', operator: true };
}

/** Refuses an actor below `needed`, and answers with the workspace to which every query must be scoped. */
export function authorise({ actor }: Context, needed: Role): string {
  if (hasRole(actor.role, needed)) return actor.workspaceId;
  const holder = actor.type === 'api-key' ? 'this API key has' : 'you have';
  throw new AppError('forbidden', `This needs the ${needed} role, and ${holder} the ${actor.role} role.`);
}

/** For what reaches past one workspace. A workspace's admin is not enough. */
export function authoriseOperator({ actor }: Context): void {
  if (actor.operator) return;
  const holder = actor.type === 'api-key' ? 'this API key is' : 'you are';
  throw new AppError('forbidden', `This needs an operator of the installation, and ${holder} not one.`);
}
