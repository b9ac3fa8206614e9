import { tracesOf } from '@/lib/channels/redaction';
import { invalid } from '@/lib/platform/errors';
import type { Runtime } from '@/lib/platform/runtime';
import { maskOf } from '@/lib/sources/secret';
import { isSecretMask, SECRET_MASK } from './schema';

export type SecretValues = Record<string, string>;

/** A workflow or a run. */
export interface SecretHolder {
  id: string;
  sealedSecrets: string | null;
}

type HolderKind = 'workflow' | 'run';

export function sealSecrets(
  runtime: Runtime,
  kind: HolderKind,
  id: string,
  values: SecretValues,
): string | null {
  return Object.keys(values).length > 0 ? runtime.secrets.seal(values, `${kind}/${id}`) : null;
}

export function openSecrets(
  runtime: Runtime,
  kind: HolderKind,
  holder: SecretHolder | undefined,
): SecretValues {
  if (!holder?.sealedSecrets) return {};
  return runtime.secrets.open(holder.sealedSecrets, `${kind}/${holder.id}`) as SecretValues;
}

/** Each mask has a tag of its own, so that the audit log can show which secret changed. */
export function maskedSecrets(runtime: Runtime, workflow: SecretHolder): SecretValues {
  const entries = Object.entries(openSecrets(runtime, 'workflow', workflow));
  return Object.fromEntries(entries.map(([name, secret]) => [name, maskOf(runtime, secret)]));
}

/** Puts the saved workflow's secret behind each mask. */
export function unmaskSecrets(runtime: Runtime, given: SecretValues, saved?: SecretHolder): SecretValues {
  const stored = new Map(Object.entries(openSecrets(runtime, 'workflow', saved)));
  const entries = Object.entries(given).map(([name, value]) => {
    if (!isSecretMask(value)) return [name, value] as const;
    const secret = stored.get(name);
    if (secret && [SECRET_MASK, maskOf(runtime, secret)].includes(value)) return [name, secret] as const;
    const message = secret
      ? 'This masked value is not the stored one. Enter the whole value again'
      : 'No secret is stored under this name. Enter its value';
    throw invalid({ field: `secrets.${name}`, message });
  });
  return Object.fromEntries(entries);
}

/** Also finds them escaped, as in JSON or an address, and in base64. */
export function maskerOf(secrets: string[]): (text: string) => string {
  const traces = secrets
    .flatMap((secret) => [secret, Buffer.from(secret).toString('base64')])
    .flatMap(tracesOf)
    .sort((a, b) => b.length - a.length);
  const unique = [...new Set(traces)];
  return (text) => unique.reduce((clean, trace) => clean.replaceAll(trace, SECRET_MASK), text);
}
