import { z } from 'zod';
import { type SettingValues, toConfig, toSettingValues } from '@/components/channels/settings/setting-values';
import { labelRowsSchema } from '@/components/sources/source-values';
import { type FormField, isShown } from '@/lib/channels/kinds/form-schema';
import { SEVERITIES } from '@/lib/events/severity';
import { type MonitorKindView, type MonitorView, MOST_INTERVAL_SECONDS } from '@/lib/monitors/schema';
import { nameSchema, secondsSchema } from '@/lib/platform/schema-parts';
import { formOfKind } from './registry';

const valuesSchema = z.object({
  name: nameSchema,
  config: z.record(z.string(), z.unknown()),
  intervalSeconds: z.number(),
  severity: z.enum(SEVERITIES),
  channelIds: z.array(z.string()),
  policyId: z.string(),
  labels: labelRowsSchema,
});
export type MonitorValues = z.infer<typeof valuesSchema>;

export type EditedMonitor = Pick<MonitorView, keyof MonitorValues>;

/** What the browser can tell, so that every blank is pointed out at once. The server checks the settings. */
export function monitorValuesSchema(kind: MonitorKindView): z.ZodType<MonitorValues, MonitorValues> {
  return valuesSchema.extend({
    intervalSeconds: secondsSchema(kind.minIntervalSeconds, MOST_INTERVAL_SECONDS),
    config: valuesSchema.shape.config.superRefine((config, context) => {
      // A port may have been typed with its host, which only the server reads.
      for (const field of kind.fields.filter(({ name }) => name !== 'port')) {
        if (field.required && isShown(field, config) && config[field.name] === '')
          context.addIssue({ code: 'custom', path: [field.name], message: 'Required' });
      }
    }),
  });
}

export function blankMonitor(kind: MonitorKindView): EditedMonitor {
  return {
    name: '',
    config: formOfKind(kind.id).blank?.() ?? {},
    intervalSeconds: kind.defaultIntervalSeconds,
    severity: 'critical',
    channelIds: [],
    policyId: null,
    labels: {},
  };
}

export function toMonitorValues(fields: FormField[], monitor: EditedMonitor): MonitorValues {
  const { name, intervalSeconds, severity, channelIds } = monitor;
  return {
    name,
    config: toSettingValues(fields, monitor.config),
    intervalSeconds,
    severity,
    channelIds,
    policyId: monitor.policyId ?? '',
    labels: Object.entries(monitor.labels).map(([name, value]) => ({ name, value })),
  };
}

export function toEditedMonitor(fields: FormField[], values: MonitorValues): EditedMonitor {
  return {
    ...values,
    config: toConfig(fields, values.config as SettingValues),
    policyId: values.policyId || null,
    labels: Object.fromEntries(values.labels.map(({ name, value }) => [name, value])),
  };
}
