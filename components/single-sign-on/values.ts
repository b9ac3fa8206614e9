import type { Role } from '@/lib/access/roles';
import type { SingleSignOnInput, SingleSignOnSettings } from '@/lib/people/single-sign-on/schema';

/** As the form holds them: lists as text, and no default role as an empty one. */
export interface Values extends Omit<
  SingleSignOnSettings,
  'scopes' | 'allowedDomains' | 'defaultRole' | 'sessionHours'
> {
  clientSecret: string;
  scopes: string;
  sessionHours: string;
  allowedDomains: string;
  defaultRole: { workspaceId: string; role: Role | '' };
}

export function toValues(settings: SingleSignOnSettings | null, workspaceId: string): Values {
  return {
    enabled: true,
    label: 'single sign-on',
    issuer: '',
    clientId: '',
    groupsClaim: 'groups',
    groupRoles: [],
    allowPasswords: true,
    ...settings,
    clientSecret: '',
    sessionHours: String(settings?.sessionHours ?? 168),
    scopes: settings?.scopes.join(' ') ?? 'openid email profile',
    allowedDomains: settings?.allowedDomains.join(', ') ?? '',
    defaultRole: settings?.defaultRole ?? { workspaceId, role: '' },
  };
}

function split(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

export function toInput({
  scopes,
  allowedDomains,
  defaultRole: { workspaceId, role },
  ...rest
}: Values): SingleSignOnInput {
  return {
    ...rest,
    sessionHours: Number(rest.sessionHours),
    scopes: split(scopes),
    allowedDomains: split(allowedDomains),
    defaultRole: role ? { workspaceId, role } : null,
  };
}
