import { z } from 'zod';
import { textSchema } from '@/lib/platform/schema-parts';

export const CAPABILITIES = [
  'incidents',
  'alerts',
  'logs',
  'metrics',
  'tickets',
  'messaging',
  'services',
  'deployments',
  'teams',
  'plans',
] as const;
export type Capability = (typeof CAPABILITIES)[number];

/** The provider id, name and kind under which Tocsin answers for itself. */
export const OWN_PROVIDER = { id: 'tocsin', name: 'Tocsin', kind: 'tocsin' } as const;

export const SCOPE_PARTS = ['service', 'team', 'environment'] as const;
export type ScopePart = (typeof SCOPE_PARTS)[number];

export const SCOPE_WORDS: Record<ScopePart, string> = {
  service: 'Service',
  team: 'Team',
  environment: 'Environment',
};

/** Where an event names each part, the first that it has counting. */
export const EVENT_SCOPE_LABELS: Record<ScopePart, string[]> = {
  service: ['service', 'app', 'job'],
  team: ['team'],
  environment: ['environment', 'env'],
};

// As long as an event's label may be, since that becomes a scope.
const scopeValue = textSchema(4096)
  .nullish()
  .transform((text) => text || undefined)
  .optional();

export const scopeSchema = z
  .strictObject({ service: scopeValue, team: scopeValue, environment: scopeValue })
  .meta({ id: 'Scope', description: 'What a query is about. A result must match each part that is given.' });

export type Scope = Partial<Record<ScopePart, string>>;

export function scopeOfLabels(labels: Record<string, string>): Scope {
  const valueOf = (part: ScopePart): string | undefined =>
    EVENT_SCOPE_LABELS[part].map((name) => labels[name]).find(Boolean);
  return { service: valueOf('service'), team: valueOf('team'), environment: valueOf('environment') };
}
