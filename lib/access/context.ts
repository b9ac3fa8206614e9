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
}

/** The first argument of every operation: who is asking, and the means to act. */
export interface Context extends Runtime {
  actor: Actor;
}

export function systemActor(workspaceId: string): Actor {
  return { type: 'system', id: null, name: 'Tocsin', workspaceId, role: 'admin' };
}

/** Refuses an actor below `needed`, and answers with the workspace to which every query must be scoped. */
export function authorise({ actor }: Context, needed: Role): string {
  if (hasRole(actor.role, needed)) return actor.workspaceId;
  const holder = actor.type === 'api-key' ? 'this API key has' : 'you have';
  throw new AppError('forbidden', `This needs the ${needed} role, and ${holder} the ${actor.role} role.`);
}
