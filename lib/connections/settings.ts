import { resolveConfig } from '@/lib/channels/draft';
import { requireSecretsForNewHost } from '@/lib/channels/host-change';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { unknownPluginFault } from './kinds/plugin/settings';
import { CONNECTION_KINDS, findKind } from './kinds/registry';
import type { Target } from './open';
import { type ConnectionSettings, SCOPE_PARTS } from './schema';

type Given = Omit<ConnectionSettings, 'name' | 'enabled'>;

/** Checks what the schema cannot. `config` is laid over that of `saved`, whose secrets its masks stand for. */
export function resolveTarget(runtime: Runtime, given: Given, saved?: Target): Target {
  const kind = findKind(given.kind);
  if (!kind)
    throw invalid({
      field: 'kind',
      message: `Must be one of ${CONNECTION_KINDS.map(({ id }) => id).join(', ')}`,
    });
  if (saved && saved.kind !== kind)
    throw invalid({ field: 'kind', message: 'A connection’s kind cannot change. Add another connection' });

  const config = resolveConfig(runtime, kind, given.config, saved?.config);
  if (saved) requireSecretsForNewHost(saved, config, given.config);
  const faults = SCOPE_PARTS.map((part) => {
    const name = given.scopeLabels[part];
    return { field: `scopeLabels.${part}`, message: name && kind.labelFault?.(name) };
  });
  // One whose plugin has been taken away can still be renamed or switched off.
  if (typeof config.plugin === 'string' && config.plugin !== saved?.config.plugin)
    faults.push({
      field: 'config.plugin',
      message: unknownPluginFault(runtime.settings.plugins, config.plugin),
    });
  const errors = faults.flatMap(({ field, message }) => (message ? [{ field, message }] : []));
  if (errors.length > 0) throw invalid(...errors);
  return { kind, config, timeoutSeconds: given.timeoutSeconds };
}
