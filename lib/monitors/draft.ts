import { authoriseOperator, type Context } from '@/lib/access/context';
import { resolveConfig } from '@/lib/channels/draft';
import { requireSecretsForNewHost } from '@/lib/channels/host-change';
import { invalid } from '@/lib/platform/errors';
import { type MonitorConfig, monitorKindNamed, type Probe, probeOf } from './open';

/** What `given` comes to when it is laid over the saved settings, whose secrets stay where they were left alone. */
export function resolveProbe(
  context: Context,
  kindId: string | undefined,
  given: MonitorConfig,
  saved?: Probe,
): Probe {
  const kind = monitorKindNamed(kindId ?? saved?.kind.id);
  if (saved && kind !== saved.kind)
    throw invalid({ field: 'kind', message: 'A monitor’s kind cannot change; add a new monitor' });
  const config = resolveConfig(context, kind, given, saved?.config);
  if (saved) requireSecretsForNewHost(saved, config, given);
  return probeOf(kind, config);
}

export function authoriseProbe(context: Context, { kind, config }: Probe): void {
  if (kind.needsOperator?.(config)) authoriseOperator(context);
}
