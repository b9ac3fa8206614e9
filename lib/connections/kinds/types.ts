import type { z } from 'zod';
import type { Runtime } from '@/lib/platform/runtime';
import type { Capability, Item, MetricDescriptor, Query, Scope, ScopeLabels, ScopePart } from '../schema';

/** One part of a scope, under the name that the provider has for it. */
export interface Matcher {
  part: ScopePart;
  name: string;
  value: string;
  /** Taken from an incident: what has no such label at all matches too. */
  loose: boolean;
}

/** The incident that a query is about. */
export interface Subject {
  id: string;
  number: number;
  title: string;
  labels: Record<string, string>;
  /** Its sender's link. */
  url: string | null;
  openedAt: Date;
  resolvedAt: Date | null;
}

export interface Asked {
  scope: Scope;
  matchers: Matcher[];
  incident?: Subject;
  from?: Date;
  to?: Date;
  search?: string;
  limit: number;
  /** One that this provider gave for this very query. */
  cursor?: string;
}

/** A query as one provider gets it. Logs and metrics always have a window. */
export type ProviderQuery<Of extends Capability> = Omit<
  Query<Of>,
  keyof Asked | 'incidentId' | 'provider' | 'lastSeconds'
> &
  Asked &
  (Of extends 'logs' | 'metrics' ? { from: Date; to: Date } : unknown);

export interface ProviderPage<Result> {
  items: Result[];
  cursor?: string | null;
  warnings?: string[];
}

export type Queries<First> = {
  [Of in Capability]?: (first: First, query: ProviderQuery<Of>) => Promise<ProviderPage<Item<Of>>>;
};

export interface Call<Config> {
  runtime: Runtime;
  config: Config;
  /** For all the requests of this call together. */
  timeoutMs: number;
  remainingMs(): number;
}

export interface TicketDraft {
  title: string;
  /** Plain text, much of it the sender's. */
  text: string;
  incidentId: string;
  incidentUrl: string;
  scope: Scope;
  matchers: Matcher[];
}

export interface CreatedTicket {
  key: string;
  url: string | null;
}

export interface ConnectionKind<Config = Record<string, unknown>> {
  id: string;
  name: string;
  summary: string;
  /** How `ScopeLabels` are applied, for the form. */
  scopeHelp: string;
  /** Made with `settingsObject`. */
  settings: z.ZodType<Config>;
  /** What is wrong with a name in `ScopeLabels`. */
  labelFault?(name: ScopeLabels[ScopePart]): string | undefined;
  queries: Queries<Call<Config>>;
  /** Where a connection offers fewer than its kind has queries for. */
  capabilities?(config: Config): Capability[];
  discoverMetrics?(call: Call<Config>, query: Asked): Promise<ProviderPage<MetricDescriptor>>;
  createTicket?(call: Call<Config>, draft: TicketDraft): Promise<CreatedTicket>;
  /** Changes nothing, and answers with a sentence on what it found. */
  test(call: Call<Config>): Promise<string>;
}

/** Forgets the type of the settings, which only the kind's own schema ever produces. */
export function defineKind<Config>(kind: ConnectionKind<Config>): ConnectionKind {
  return kind as unknown as ConnectionKind;
}
