import { type DataSourceSettings, type InterfaceSettings, interfaceSchema } from '@/lib/data-sources/schema';
import type { TlsMode } from '@/lib/data-sources/url';

/** The form's values: every control has one, whatever is saved. */
export interface DataSourceValues extends Omit<DataSourceSettings, 'config' | 'interface'> {
  config: { url: string; password: string; tls: TlsMode | ''; caCertificate: string };
  interface: InterfaceSettings;
}

export function toValues(saved?: DataSourceSettings): DataSourceValues {
  const {
    name = '',
    kind = 'postgres',
    autoCommit = false,
    statementTimeoutSeconds = 60,
    config = {},
  } = saved ?? {};
  return {
    name,
    kind,
    autoCommit,
    statementTimeoutSeconds,
    config: {
      url: config.url ?? '',
      password: config.password ?? '',
      tls: config.tls ?? '',
      caCertificate: config.caCertificate ?? '',
    },
    interface: saved?.interface ?? interfaceSchema.parse({ enabled: false }),
  };
}

export function toSettings(values: DataSourceValues, saved?: DataSourceSettings): DataSourceSettings {
  const { config, kind } = values;
  return {
    ...values,
    config: kind === 'scratch' ? {} : { ...config, tls: config.tls || null },
    interface: values.interface.enabled || saved?.interface ? values.interface : null,
  };
}
