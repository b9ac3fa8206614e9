import type { z } from 'zod';
import { isRecord } from '@/lib/platform/json';
import { objectListField, secretField, settingsObject, textField } from './settings';

const TRANSPORT_HEADERS = [
  ...['host', 'content-length', 'content-encoding', 'transfer-encoding'],
  ...['connection', 'keep-alive', 'upgrade', 'expect', 'te', 'trailer'],
];

/** A request's own headers, whose values are secrets. `alsoReserved` are further names, in lower case, to refuse. */
export function headersField(
  alsoReserved: readonly string[] = [],
): z.ZodType<{ name: string; value: string }[]> {
  const reserved = new Set([...TRANSPORT_HEADERS, ...alsoReserved]);
  const header = settingsObject({
    name: textField({
      label: 'Name',
      placeholder: 'Authorization',
      maxLength: 200,
      pattern: [
        /^[\w!#$%&'*+.^`|~-]+$/,
        'A header’s name has letters, digits and hyphens, with no space or colon',
      ],
    }).refine((name) => !reserved.has(name.toLowerCase()), 'Tocsin sets this header itself'),
    value: secretField({
      label: 'Value',
      maxLength: 8192,
      pattern: [/^[\t -~]+$/, 'A header’s value is one line of ASCII characters'],
    }),
  });
  return objectListField(header, {
    label: 'Headers',
    itemLabel: 'header',
    help: 'Sent with every request, for example to authenticate.',
    optional: true,
    advanced: true,
    max: 20,
  }).refine(
    (headers) => new Set(headers.map(({ name }) => name.toLowerCase())).size === headers.length,
    'Two headers have the same name',
  );
}

/** Headers are as often written as a map from name to value. */
export function adoptHeaderMap(given: Record<string, unknown>): Record<string, unknown> {
  if (!isRecord(given.headers)) return given;
  return { ...given, headers: Object.entries(given.headers).map(([name, value]) => ({ name, value })) };
}
