import { type FormField, isShown } from '@/lib/channels/kinds/form-schema';
import { isRecord } from '@/lib/platform/json';

/** Settings as they are typed: numbers and lists are text, which each kind's schema reads. */
export interface SettingValues {
  [name: string]: string | boolean | SettingValues[];
}

export function isMasked(value: unknown): value is string {
  return typeof value === 'string' && value.includes('••••');
}

function toValue(field: FormField, stored: unknown): SettingValues[string] {
  const value = stored ?? field.default;
  switch (field.type) {
    case 'boolean':
      return value === true;
    case 'objects': {
      const rows = Array.isArray(value)
        ? value.filter(isRecord)
        : Array.from({ length: field.min ?? 0 }, () => ({}));
      return rows.map((row) => toSettingValues(field.fields ?? [], row));
    }
    default:
      if (Array.isArray(value)) return value.join('\n');
      return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  }
}

export function toSettingValues(fields: FormField[], config: Record<string, unknown>): SettingValues {
  return Object.fromEntries(fields.map((field) => [field.name, toValue(field, config[field.name])]));
}

/** A blank or hidden setting becomes null, since one that is left out of a change is kept. */
export function toConfig(fields: FormField[], values: SettingValues): Record<string, unknown> {
  const settingOf = (field: FormField): unknown => {
    const value = values[field.name] ?? '';
    if (value === '' || !isShown(field, values)) return null;
    return Array.isArray(value) ? value.map((row) => toConfig(field.fields ?? [], row)) : value;
  };
  return Object.fromEntries(fields.map((field) => [field.name, settingOf(field)]));
}
