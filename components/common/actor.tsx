'use client';

import { createContext, type ReactNode, use } from 'react';
import type { Actor } from '@/lib/access/context';
import { hasRole, type Role } from '@/lib/access/roles';

const ActorContext = createContext<Actor | null>(null);

export function ActorProvider({ actor, children }: { actor: Actor; children: ReactNode }): ReactNode {
  return <ActorContext value={actor}>{children}</ActorContext>;
}

export function useActor(): Actor {
  const actor = use(ActorContext);
  if (!actor) throw new Error('There is no actor outside the console layout.');
  return actor;
}

export function useHasRole(needed: Role): boolean {
  return hasRole(useActor().role, needed);
}

/** Hides controls that the person could not use. The role itself is enforced in `lib`. */
export function RoleGate({
  needs,
  fallback,
  children,
}: {
  needs: Role;
  fallback?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return useHasRole(needs) ? children : fallback;
}
