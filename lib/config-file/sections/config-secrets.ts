import { formFields } from '@/lib/channels/kinds/form';
import type { FormField } from '@/lib/channels/kinds/form-schema';
import type { ChannelKind } from '@/lib/channels/kinds/types';
import { pathsLike, type Values } from '../paths';

function secretPatterns(fields: FormField[], prefix: string): string[] {
  return fields.flatMap(({ name, secret, fields: rowFields }) => {
    if (rowFields) return secretPatterns(rowFields, `${prefix}.${name}.*`);
    return secret ? `${prefix}.${name}` : [];
  });
}

/** The paths of the secrets in the `config` of an item of one of these kinds. */
export function configSecrets(
  kinds: readonly Pick<ChannelKind, 'id' | 'settings'>[],
  values: Values,
): string[] {
  const kind = kinds.find(({ id }) => id === String(values.kind).trim().toLowerCase());
  // Under a misspelt kind, any setting may be a secret.
  const patterns = (kind ? [kind] : kinds).flatMap(({ settings }) =>
    secretPatterns(formFields(settings), 'config'),
  );
  return patterns.flatMap((pattern) => pathsLike(values, pattern));
}
