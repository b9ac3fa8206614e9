import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import type { Context } from '@/lib/access/context';
import { checkQuota } from '@/lib/access/quotas';
import { type Change, defineResource, type Resource } from '@/lib/access/resource';
import { mergeKeys } from '@/lib/channels/draft';
import { maskConfig } from '@/lib/channels/masking';
import type { Monitor } from '@/lib/platform/db/generated/client';
import type { DbTransaction } from '@/lib/platform/db/sql';
import { sqlOf } from '@/lib/platform/db/sql';
import { type FieldError, invalid } from '@/lib/platform/errors';
import { sha256 } from '@/lib/platform/secrets';
import { describeDuration, shorten } from '@/lib/platform/text';
import { refuseIfNeeded, workflowsNaming } from '@/lib/routing/dependents';
import { authoriseProbe, resolveProbe } from './draft';
import { openMonitor, type Probe, sealMonitorConfig } from './open';
import { recordOf } from './rows';
import { monitorSchema, type MonitorSettings, monitorViewSchema } from './schema';
import { settleDeletion, settleEdit } from './settle';

type Values = z.output<typeof monitorSchema>;

export function settingsOf(context: Context, row: Monitor): MonitorSettings {
  const { name, kind, intervalSeconds, state, severity, labels } = recordOf(row);
  const probe = openMonitor(context, row);
  const config = maskConfig(context.secrets, probe.kind, probe.config);
  const { channelIds, policyId } = row;
  const enabled = state !== 'paused';
  return { name, kind, intervalSeconds, config, enabled, severity, labels, channelIds, policyId };
}

/** Tokens are found by their hash in all workspaces at once, and a configuration file may choose its own. */
export async function storedToken(
  db: DbTransaction,
  token: string,
): Promise<Pick<Monitor, 'tokenHash' | 'tokenHint'>> {
  const tokenHash = sha256(token);
  if ((await db.monitor.count({ where: { tokenHash } })) > 0)
    throw invalid({ field: 'token', message: 'Another monitor has this token' });
  return { tokenHash, tokenHint: token.slice(-4) };
}

function intervalFor({ kind }: Probe, given = kind.defaultIntervalSeconds): number {
  const { minIntervalSeconds: least = 0 } = kind;
  if (given >= least) return given;
  const message = `At least ${describeDuration(least * 1000)} for this kind`;
  throw invalid({ field: 'intervalSeconds', message });
}

async function checkAddressees(
  { channelIds, policyId }: Values,
  { context, transaction }: Change<Monitor>,
): Promise<void> {
  const { workspaceId } = context.actor;
  const where = { workspaceId, id: { in: channelIds } };
  const known =
    channelIds.length > 0 ? await transaction.channel.findMany({ where, select: { id: true } }) : [];
  const faults = channelIds.flatMap((id, index): FieldError[] =>
    known.some((channel) => channel.id === id)
      ? []
      : [{ field: `channelIds.${index}`, message: 'There is no such channel in this workspace' }],
  );
  if (policyId && (await transaction.escalationPolicy.count({ where: { workspaceId, id: policyId } })) === 0)
    faults.push({ field: 'policyId', message: 'There is no such escalation policy in this workspace' });
  if (faults.length > 0) throw invalid(...faults);
}

async function columns(values: Values, change: Change<Monitor>, token: string): Promise<object> {
  const { context, transaction, id, before } = change;
  const { name, enabled, severity, labels, channelIds, policyId } = values;
  const earlier = before && openMonitor(context, before);
  const probe = resolveProbe(context, values.kind, values.config, earlier);
  const intervalSeconds = intervalFor(probe, values.intervalSeconds);
  const isConfigNew = !isDeepStrictEqual(mergeKeys({}, probe.config), earlier?.config);
  if (isConfigNew) authoriseProbe(context, probe);
  if (!before) await checkQuota(transaction, context.actor.workspaceId, 'monitor');
  await checkAddressees(values, change);
  const missing = await probe.kind.missing?.(transaction, context.actor.workspaceId, probe.config);
  if (missing?.length) throw invalid(...missing);
  return {
    name,
    kind: probe.kind.id,
    intervalSeconds,
    sealedConfig: sealMonitorConfig(context, id, probe.config),
    target: shorten(probe.kind.target(probe.config), 500),
    severity,
    labels,
    channelIds: [...new Set(channelIds)],
    policyId,
    ...(probe.reporting
      ? !before?.tokenHash && (await storedToken(transaction, token))
      : { tokenHash: null, tokenHint: null }),
    ...(await settleEdit(change, { probe, earlier, enabled, intervalSeconds, isConfigNew })),
  };
}

/** Made for a context, as masks need its key. `token` goes to a monitor that needs one and has none. */
export function storedMonitors(context: Context, token = ''): Resource<Monitor, MonitorSettings> {
  return defineResource({
    noun: 'monitor',
    topic: 'monitors',
    table: (db) => db.monitor,
    schema: monitorSchema,
    viewSchema: monitorViewSchema,
    settings: (row: Monitor) => settingsOf(context, row),
    columns: (values, change) => columns(values, change, token),
    async beforeDelete(row, change) {
      refuseIfNeeded(row, await workflowsNaming(sqlOf(change.transaction), row.workspaceId, row.id));
      await settleDeletion(change);
    },
  });
}

export function findMonitor(context: Context, id: string): Promise<Monitor> {
  return storedMonitors(context).find(context, id);
}
