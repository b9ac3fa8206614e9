import { X509Certificate } from 'node:crypto';
import type { z } from 'zod';
import { numberField, textField } from '@/lib/channels/kinds/settings';
import { parseEndpoint } from '@/lib/platform/network/endpoint';
import { textSchema } from '@/lib/platform/schema-parts';

type Values = Record<string, unknown>;

export const hostSchema = textSchema(2000)
  .refine((text) => {
    const endpoint = parseEndpoint(text);
    return endpoint !== undefined && endpoint.port === undefined;
  }, 'Must be a host name or an IP address, such as db.example.com')
  .overwrite((text) => parseEndpoint(text)?.host ?? text);

export const hostField = textField({
  label: 'Host',
  placeholder: 'example.com',
  schema: hostSchema,
});

export const PORT = { label: 'Port', min: 1, max: 65_535 } as const;

export const timeoutField = numberField({
  label: 'Timeout, in seconds',
  default: 10,
  min: 1,
  max: 50,
  advanced: true,
});

function isCertificate(text: string): boolean {
  try {
    return !text.includes('PRIVATE KEY') && Boolean(new X509Certificate(text));
  } catch {
    return false;
  }
}

export const caCertificateField = textField({
  label: 'Certificate authority',
  help: 'Your own authority’s certificate in PEM form, trusted instead of the public ones.',
  placeholder: '-----BEGIN CERTIFICATE-----',
  optional: true,
  advanced: true,
  multiline: true,
  schema: textSchema(20_000)
    .overwrite((text) => text.replace(/\s*\n\s*/g, '\n'))
    .refine(isCertificate, 'Must be a certificate in PEM form, without its private key'),
});

/** Takes the port out of a host that was pasted with one. */
export function adoptPort(given: Values, hostKey = 'host'): Values {
  const typed = given[hostKey];
  const endpoint = typeof typed === 'string' ? parseEndpoint(typed) : undefined;
  return endpoint?.port ? { ...given, [hostKey]: endpoint.host, port: endpoint.port } : given;
}

export function addFieldIssue(context: z.RefinementCtx, field: string, message: string): void {
  context.addIssue({ code: 'custom', path: [field], message });
}
