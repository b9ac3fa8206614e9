import { hasRole, type Role } from '@/lib/access/roles';
import { isRecord } from '@/lib/platform/json';
import { emailSchema } from '@/lib/platform/schema-parts';
import { cutText, oneLine, storableText } from '@/lib/platform/text';
import type { Refusal, SingleSignOnSettings } from './schema';

/** What the provider says of someone: the ID token's claims and its user info together. */
export type Claims = Record<string, unknown>;

export interface Identity {
  subject: string;
  email: string;
  name: string;
  groups: string[];
}

export interface Grant {
  role: Role;
  roleSource: 'group' | 'default';
}

/** User info is the fresher. A verdict on an address is taken only from a source that gave that address. */
export function mergeClaims(idToken: Claims, userInfo: Claims): Claims {
  const isSameAddress = userInfo.email === undefined || userInfo.email === idToken.email;
  return {
    ...idToken,
    ...(isSameAddress ? {} : { email_verified: undefined, xms_edov: undefined }),
    ...userInfo,
  };
}

/** The whole name first, since namespaced claims are URLs, which have dots. */
function claimAt(claims: Claims, name: string): unknown {
  if (Object.hasOwn(claims, name)) return claims[name];
  return name.split('.').reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), claims);
}

/** Cognito sends a string. Entra ID has a claim of its own, for a domain that the tenant has proved. */
function isVerified({ email_verified, xms_edov }: Claims): boolean {
  const verdict = email_verified ?? xms_edov;
  return verdict === true || verdict === 'true';
}

export function readIdentity(claims: Claims, settings: SingleSignOnSettings): Identity | Refusal {
  const { sub: subject } = claims;
  if (typeof subject !== 'string' || !subject || subject !== storableText(subject)) return 'misconfigured';
  // Checked before it is lower-cased, which turns the Kelvin sign into a "k".
  const isAscii = typeof claims.email === 'string' && /^[ -~]+$/.test(claims.email);
  const email = isAscii ? emailSchema.safeParse(claims.email).data : undefined;
  if (!email) return 'no-email';
  if (!isVerified(claims)) return 'unverified-email';
  const { allowedDomains, groupsClaim } = settings;
  if (allowedDomains.length > 0 && !allowedDomains.some((domain) => email.endsWith(`@${domain}`)))
    return 'domain';

  const name = typeof claims.name === 'string' ? cutText(oneLine(storableText(claims.name)), 100) : '';
  const groups = [claimAt(claims, groupsClaim)].flat().filter((group) => typeof group === 'string');
  return { subject, email, name: name || email, groups };
}

/** By workspace: the highest role that the groups give, or else the default. Letter case counts. */
export function grantsFor(
  groups: string[],
  { groupRoles, defaultRole }: SingleSignOnSettings,
): Map<string, Grant> {
  const grants = new Map<string, Grant>();
  for (const { group, workspaceId, role } of groupRoles) {
    if (groups.includes(group) && hasRole(role, grants.get(workspaceId)?.role ?? 'viewer'))
      grants.set(workspaceId, { role, roleSource: 'group' });
  }
  if (defaultRole && !grants.has(defaultRole.workspaceId))
    grants.set(defaultRole.workspaceId, { role: defaultRole.role, roleSource: 'default' });
  return grants;
}
