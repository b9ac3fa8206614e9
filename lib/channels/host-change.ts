import { invalid } from '@/lib/platform/errors';
import { isRecord } from '@/lib/platform/json';
import { formFields } from './kinds/form';
import type { FormField } from './kinds/form-schema';
import { TOKEN_SLOTS } from './kinds/oauth/stored-tokens';
import type { Vault } from './kinds/context';
import type { ChannelKind } from './kinds/types';
import { MASK } from './masking';
import type { ChannelConfig, OpenChannel } from './open';

type Saved = Pick<OpenChannel, 'kind' | 'config' | 'vault'>;

/** The settings that decide where a secret goes, by label. Of a URL, only the origin counts. */
type Host = Record<string, unknown>;

interface SecretUse {
  /** With list positions. */
  path: string;
  /** Without them. */
  setting: string;
  value: string;
  host: Host;
  /** Whether it was typed in this request, and not left out or sent back masked. */
  typed: boolean;
}

function hostOf(fields: FormField[], values: ChannelConfig): Host {
  return Object.fromEntries(
    fields
      .filter(({ decidesHost }) => decidesHost)
      .map(({ name, label, type }) => [
        label,
        type === 'url' ? URL.parse(String(values[name]))?.origin : values[name],
      ]),
  );
}

function changedBetween(before: Host, after: Host): string[] {
  return Object.keys(after).filter((label) => before[label] !== after[label]);
}

/** A row with a host of its own is a separate account. Any other row goes where the channel does. */
function secretUses(
  fields: FormField[],
  values: ChannelConfig,
  given: unknown,
  outer: Host = {},
): SecretUse[] {
  const host = fields.some(({ decidesHost }) => decidesHost) ? hostOf(fields, values) : outer;
  return fields.flatMap(({ name, secret, fields: rowFields }): SecretUse[] => {
    const value = values[name];
    const input = isRecord(given) ? given[name] : undefined;
    if (rowFields && Array.isArray(value)) {
      // Rows in another spelling, such as a map of headers, cannot hold masks.
      const inputAt = (index: number): unknown =>
        Array.isArray(input) ? input[index] : input && value[index];
      return value.flatMap((row: ChannelConfig, index) =>
        secretUses(rowFields, row, inputAt(index), host).map((use) => ({
          ...use,
          path: `${name}.${index}.${use.path}`,
          setting: `${name}.${use.setting}`,
        })),
      );
    }
    if (!secret || typeof value !== 'string') return [];
    const typed = typeof input === 'number' || (typeof input === 'string' && !input.includes(MASK));
    return [{ path: name, setting: name, value, host, typed }];
  });
}

/**
 * Refuses to take a stored secret anywhere that it did not go before: whoever may edit a channel could
 * otherwise read its secrets off a server of their own. `config` is what `given` resolved to.
 */
export function requireSecretsForNewHost(
  saved: { kind: Pick<ChannelKind, 'settings'>; config: ChannelConfig },
  config: ChannelConfig,
  given: ChannelConfig,
): void {
  const fields = formFields(saved.kind.settings);
  const stored = secretUses(fields, saved.config, undefined);
  const errors = secretUses(fields, config, given).flatMap(({ path, setting, value, host, typed }) => {
    const changes = stored
      .filter((use) => use.setting === setting && use.value === value)
      .map((use) => changedBetween(use.host, host));
    const [changed] = changes.sort((a, b) => a.length - b.length);
    if (typed || !changed?.length) return [];
    const labels = new Intl.ListFormat('en').format(changed.map((label) => `“${label}”`));
    const message = `Enter this again: ${labels} changed, and a saved secret is never sent somewhere new`;
    return { field: `config.${path}`, message };
  });
  if (errors.length > 0) throw invalid(...errors);
}

/** The vault without its OAuth tokens, if `config` has another host than they were issued for. */
export function vaultForNewHost(saved: Saved, config: ChannelConfig): Vault | undefined {
  const fields = formFields(saved.kind.settings);
  if (changedBetween(hostOf(fields, saved.config), hostOf(fields, config)).length === 0) return undefined;
  const kept = Object.entries(saved.vault).filter(([name]) => !TOKEN_SLOTS.some((slot) => slot === name));
  return kept.length < Object.keys(saved.vault).length ? Object.fromEntries(kept) : undefined;
}
