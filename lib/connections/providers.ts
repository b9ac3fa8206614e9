import { authorise, type Context } from '@/lib/access/context';
import { AppError, invalid } from '@/lib/platform/errors';
import type { Page } from '@/lib/platform/paging';
import { formFields } from '@/lib/channels/kinds/form';
import { capabilitiesOf, CONNECTION_KINDS } from './kinds/registry';
import { enabledConnections, type OpenConnection } from './open';
import { OWN_QUERIES } from './own';
import {
  CAPABILITIES,
  type Capability,
  type CapabilityView,
  type ConnectionKindView,
  OWN_PROVIDER,
  type Provider,
} from './schema';

/** Without a connection, it is Tocsin itself. */
export interface Answerer {
  provider: Provider;
  connection?: OpenConnection;
}

function answerersAmong(connections: OpenConnection[], capability: Capability): Answerer[] {
  return [
    ...(OWN_QUERIES[capability] ? [{ provider: OWN_PROVIDER }] : []),
    ...connections
      .filter(({ capabilities }) => capabilities.includes(capability))
      .map((connection) => {
        const { id, name, kind } = connection;
        return { provider: { id, name, kind: kind.id }, connection };
      }),
  ];
}

function noProvider(capability: Capability): AppError {
  const kinds = CONNECTION_KINDS.filter((kind) => kind.queries[capability]).map(({ id }) => id);
  const listed = new Intl.ListFormat('en', { type: 'disjunction' }).format(kinds);
  return new AppError(
    'not-implemented',
    `No connection provides ${capability}. Add one of the kind ${listed}, or switch one on.`,
  );
}

/** All who provide a capability, or the one with this id or name. Never none. */
export async function findAnswerers(
  context: Context,
  capability: Capability,
  wanted?: string,
): Promise<Answerer[]> {
  const all = answerersAmong(await enabledConnections(context, context.actor.workspaceId), capability);
  if (all.length === 0) throw noProvider(capability);
  if (!wanted) return all;
  const named = all.find(({ provider: { id, name } }) =>
    [id, name.toLowerCase()].includes(wanted.toLowerCase()),
  );
  if (named) return [named];
  const names = all.map(({ provider }) => `“${provider.name}”`).join(', ');
  throw invalid({ field: 'provider', message: `Must be one that provides ${capability}: ${names}` });
}

export async function listCapabilities(context: Context): Promise<Page<CapabilityView>> {
  const connections = await enabledConnections(context, authorise(context, 'viewer'));
  const data = CAPABILITIES.map((id) => ({
    id,
    providers: answerersAmong(connections, id).map(({ provider }) => provider),
  }));
  return { data, nextCursor: null };
}

export function listConnectionKinds(context: Context): Page<ConnectionKindView> {
  authorise(context, 'viewer');
  const plugins = Object.keys(context.settings.plugins).map((value) => ({ value, label: value }));
  const data = CONNECTION_KINDS.map((kind) => ({
    id: kind.id,
    name: kind.name,
    summary: kind.summary,
    capabilities: capabilitiesOf(kind),
    scopeHelp: kind.scopeHelp,
    available: kind.id !== 'plugin' || plugins.length > 0,
    fields: formFields(kind.settings).map((field) =>
      field.name === 'plugin' ? { ...field, type: 'choice' as const, choices: plugins } : field,
    ),
  }));
  return { data, nextCursor: null };
}
