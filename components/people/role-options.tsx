import type { ReactNode } from 'react';
import { type Role, ROLES } from '@/lib/access/roles';

export const ROLE_NAMES: Record<Role, string> = { viewer: 'Viewer', responder: 'Responder', admin: 'Admin' };

export const ROLE_POWERS: Record<Role, string> = {
  viewer: 'Reads incidents, deliveries and configuration.',
  responder: 'Also sends events and acts on incidents.',
  admin: 'Also changes configuration, API keys and people.',
};

export function RoleOptions(): ReactNode {
  return ROLES.map((role) => (
    <option key={role} value={role}>
      {ROLE_NAMES[role]}
    </option>
  ));
}
