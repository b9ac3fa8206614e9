import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import type { Secrets } from '@/lib/platform/secrets';
import { formFields } from './kinds/form';
import type { FormField } from './kinds/form-schema';
import type { ChannelKind } from './kinds/types';
import type { ChannelConfig } from './open';

export const MASK = '••••';

/** Any kind whose settings are made with `settingsObject`, a channel's or not. */
export type HasSettings = Pick<ChannelKind, 'settings'>;

interface Place {
  field: FormField;
  /** With list positions, for errors. */
  path: string;
}

function mapSecrets(
  fields: FormField[],
  values: ChannelConfig,
  replace: (secret: string, place: Place) => string,
  prefix = 'config',
): ChannelConfig {
  const mapValue = (field: FormField, value: unknown, path: string): unknown => {
    // Only a list's items are rows. An object in the list's place is another spelling, such as a map of headers.
    if (Array.isArray(value)) {
      return value.map((item, index) =>
        field.fields && isRecord(item)
          ? mapSecrets(field.fields, item, replace, `${path}.${index}`)
          : mapValue(field, item, `${path}.${index}`),
      );
    }
    return field.secret && typeof value === 'string' && value ? replace(value, { field, path }) : value;
  };
  const mapped = fields
    .filter(({ name }) => Object.hasOwn(values, name))
    .map((field) => [field.name, mapValue(field, values[field.name], `${prefix}.${field.name}`)] as const);
  return { ...values, ...Object.fromEntries(mapped) };
}

export function secretsIn(kind: HasSettings, config: ChannelConfig): string[] {
  const found: string[] = [];
  mapSecrets(formFields(kind.settings), config, (secret) => {
    found.push(secret);
    return secret;
  });
  return found;
}

/** The tag tells secrets apart, so a list can be reordered and the audit log shows that one changed. */
function maskOf(secrets: Secrets, secret: string, { type }: FormField): string {
  const tag = Buffer.from(secrets.sign(secret, 'mask'), 'base64url').toString('hex', 0, 4);
  const origin = type === 'url' ? URL.parse(secret)?.origin : undefined;
  return `${origin ? `${origin}/` : ''}${MASK}${tag}`;
}

export function maskConfig(secrets: Secrets, kind: HasSettings, config: ChannelConfig): ChannelConfig {
  return mapSecrets(formFields(kind.settings), config, (secret, { field }) => maskOf(secrets, secret, field));
}

/** Puts back the stored secrets whose masks came back, each only into the field that it came from. */
export function unmaskConfig(
  secrets: Secrets,
  kind: HasSettings,
  given: ChannelConfig,
  stored: ChannelConfig,
): ChannelConfig {
  const fields = formFields(kind.settings);
  const keyOf = (mask: string, { path }: Place): string => `${path.replace(/\.\d+/g, '')} ${mask.trim()}`;
  const known = new Map<string, string>();
  mapSecrets(fields, stored, (secret, place) => {
    known.set(keyOf(maskOf(secrets, secret, place.field), place), secret);
    return secret;
  });
  return mapSecrets(fields, given, (value, place) => {
    const secret = value.includes(MASK) ? known.get(keyOf(value, place)) : value;
    if (secret !== undefined) return secret;
    throw invalid({
      field: place.path,
      message: 'This masked value is not the stored one. Enter the whole value again',
    });
  });
}
