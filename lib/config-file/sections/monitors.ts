import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { unmaskConfig } from '@/lib/channels/masking';
import { MONITOR_KINDS } from '@/lib/monitors/kinds/registry';
import { createMonitor, deleteMonitor, rotateMonitorToken, updateMonitor } from '@/lib/monitors/manage';
import { type MonitorConfig, monitorKindNamed, openMonitor, probeOf } from '@/lib/monitors/open';
import { settingsOf } from '@/lib/monitors/resource';
import { monitorSchema } from '@/lib/monitors/schema';
import { invalid, parseInput } from '@/lib/platform/errors';
import { choiceSchema } from '@/lib/platform/schema-parts';
import { maskOf } from '@/lib/sources/secret';
import type { Values } from '../paths';
import type { Section } from '../section';
import { configSecrets } from './config-secrets';
import { newTokenIn, tokenSchema } from './tokens';

interface Row {
  kind: string;
  config: MonitorConfig;
  tokenHash: string | null;
}

const KIND_IDS = MONITOR_KINDS.map(({ id }) => id) as [string, ...string[]];

const schema = monitorSchema.extend({
  kind: choiceSchema(KIND_IDS),
  token: tokenSchema.describe(
    'The end of the URL that a job or host reports to. Left out, a new monitor is given one, which is shown once.',
  ),
});

/** With the kind's defaults and the stored secrets, and with a token only if it is a new one. */
function settled({ secrets }: Context, values: Values, row?: Row): z.output<typeof schema> {
  const { token, ...settings } = parseInput(schema, values);
  const kind = monitorKindNamed(settings.kind);
  if (row && row.kind !== kind.id)
    throw invalid({
      field: 'kind',
      message: 'A monitor’s kind cannot change. Give the new one another name',
    });
  const unmasked = unmaskConfig(secrets, kind, settings.config, row?.config ?? {});
  const config = parseInput(kind.settings, unmasked, ['config']);
  if (token && !probeOf(kind, config).reporting)
    throw invalid({ field: 'token', message: 'Tocsin checks this monitor itself, so it takes no token' });
  const intervalSeconds = settings.intervalSeconds ?? kind.defaultIntervalSeconds;
  return { ...settings, config, intervalSeconds, token: newTokenIn(token, row) };
}

export const monitorSection: Section<Row> = {
  key: 'monitors',
  noun: 'monitor',
  schema,
  variants: { by: 'kind', field: 'config', schemas: MONITOR_KINDS.map(({ id, settings }) => [id, settings]) },
  references: [
    { field: 'channelIds', as: 'channels', section: 'channels' },
    { field: 'policyId', as: 'policy', section: 'escalationPolicies' },
    { within: 'config', field: 'dataSourceId', as: 'dataSource', section: 'dataSources' },
  ],
  secrets: (values) => [...configSecrets(MONITOR_KINDS, values), ...('token' in values ? ['token'] : [])],
  comparable: (context, values, stored) => settled(context, values, stored?.row),
  async read(context) {
    const where = { workspaceId: context.actor.workspaceId };
    const rows = await context.db.monitor.findMany({ where, orderBy: { id: 'asc' } });
    return rows.map((row) => ({
      id: row.id,
      values: {
        ...settingsOf(context, row),
        ...(row.tokenHash && { token: maskOf(context, row.tokenHash) }),
      },
      row: { kind: row.kind, config: openMonitor(context, row).config, tokenHash: row.tokenHash },
    }));
  },
  async create(context, values) {
    const { token: given, ...settings } = settled(context, values);
    const { id, url, token } = await createMonitor(context, settings, given);
    return { id, issued: url && token && !given ? { url, token } : undefined };
  },
  async update(context, { id, row }, values) {
    const { token, ...settings } = settled(context, values, row);
    // As they were written, since a secret that was left masked may not follow a changed host.
    const { config } = parseInput(schema, values);
    const removed = Object.fromEntries(Object.keys(row.config).map((key) => [key, null]));
    await updateMonitor(context, id, { ...settings, config: { ...removed, ...config } });
    if (token) await rotateMonitorToken(context, id, token);
  },
  delete: deleteMonitor,
};
