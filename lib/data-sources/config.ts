import { MASK } from '@/lib/channels/masking';
import type { DataSource as DataSourceRow } from '@/lib/platform/db/generated/client';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { unseal } from './open';
import { type DataSourceConfig, type DataSourceSettings, dialectOf, KIND_LABELS, tlsModeOf } from './schema';
import { type DatabaseAddress, readDatabaseUrl, TLS_MODES } from './url';

function refuse(field: keyof DataSourceConfig, message: string): never {
  throw invalid({ field: `config.${field}`, message });
}

function addressOf({ url }: DataSourceConfig): DatabaseAddress {
  const address = url ? readDatabaseUrl(url) : 'Required';
  return typeof address === 'string' ? refuse('url', address) : address;
}

/** Whoever may edit a data source could otherwise read its password off a server of their own. */
function keptPassword(
  runtime: Runtime,
  config: DataSourceConfig,
  before?: DataSourceRow,
): string | undefined {
  const stored = before?.config as DataSourceConfig | undefined;
  if (!before || !stored || stored.password !== config.password)
    refuse('password', 'This masked value is not the stored one. Enter the whole value again');
  const [was, is] = [addressOf(stored), addressOf(config)];
  if (was.host !== is.host || was.port !== is.port)
    refuse(
      'password',
      'Enter this again: the server changed, and a saved secret is never sent somewhere new',
    );
  if (TLS_MODES.indexOf(tlsModeOf(config)) < TLS_MODES.indexOf(tlsModeOf(stored)))
    refuse('password', 'Enter this again: the TLS mode is weaker than the one that it was saved with');
  return unseal(runtime, before).config.password ?? undefined;
}

/** The settings that `config` stands for: with the real password, and a URL that holds only the address. */
export function resolveConfig(
  runtime: Runtime,
  { kind, config }: Pick<DataSourceSettings, 'kind' | 'config'>,
  before?: DataSourceRow,
): DataSourceConfig {
  if (before && before.kind !== kind)
    throw invalid({ field: 'kind', message: 'Cannot be changed. Add another data source instead' });
  if (kind === 'scratch') {
    const [given] = Object.entries(config).find(([, value]) => value) ?? [];
    return given ? refuse(given as keyof DataSourceConfig, 'The scratch database takes no settings') : {};
  }
  const address = addressOf(config);
  if (address.dialect !== dialectOf(kind))
    refuse('url', `Must start with ${kind}:// for ${KIND_LABELS[kind]}`);
  const isMasked = config.password?.includes(MASK);
  if (address.password && config.password && !isMasked && address.password !== config.password)
    refuse('password', 'The URL holds another password. Give only one');
  const resolved = {
    url: address.url,
    password: address.password ?? (config.password || undefined),
    tls: address.tls ?? config.tls ?? undefined,
    caCertificate: config.caCertificate || undefined,
  };
  return isMasked && !address.password
    ? { ...resolved, password: keptPassword(runtime, resolved, before) }
    : resolved;
}
