import { firstVault } from '@/lib/channels/draft';
import { formFields } from '@/lib/channels/kinds/form';
import { cardOptionsSchema } from '@/lib/channels/kinds/message';
import { CHANNEL_KINDS, inferKind } from '@/lib/channels/kinds/registry';
import type { Vault } from '@/lib/channels/kinds/context';
import type { ChannelKind } from '@/lib/channels/kinds/types';
import { urlFault } from '@/lib/channels/kinds/urls';
import type { ChannelConfig, DraftChannel } from '@/lib/channels/open';
import { parseInput } from '@/lib/platform/errors';
import type { SendFlags } from '../send';
import { CommandError, EXIT } from '../shared/exit-codes';
import type { Terminal } from '../shared/terminal';

function chosenKind(id: string): ChannelKind {
  const usable = CHANNEL_KINDS.filter(
    ({ recognises, settings }) => recognises ?? formFields(settings).some(({ name }) => name === 'url'),
  );
  const kind = usable.find((each) => each.id === id.trim().toLowerCase());
  if (kind) return kind;
  throw new CommandError(EXIT.invalid, `--kind must be one of ${usable.map((each) => each.id).join(', ')}.`);
}

/** Without a secret of the user's, a plain webhook is signed with one that is thrown away. */
function vaultFor(kind: ChannelKind, env: Terminal['env']): Vault {
  const secret = env.TOCSIN_WEBHOOK_SECRET?.trim();
  if (!secret || !kind.signing) return firstVault(kind, new Date()).vault;
  if (/^whsec_[A-Za-z\d+/]+=*$/.test(secret)) return { secret };
  throw new CommandError(EXIT.invalid, 'TOCSIN_WEBHOOK_SECRET must be whsec_ followed by base64.');
}

/** No message repeats the URL, which is a secret. */
function configFor(kind: ChannelKind, url: string, place: string): ChannelConfig {
  const refuse = (fault: string): never => {
    throw new CommandError(EXIT.invalid, `${place}: ${fault}.`);
  };
  const fault = url ? urlFault(url) : 'It is empty. Is the variable set in this job? Nothing was sent';
  if (fault) refuse(fault);
  const { data, error } = kind.settings.safeParse({ url });
  const [issue] = error?.issues ?? [];
  if (!issue) return data as ChannelConfig;
  const lacking = formFields(kind.settings).find(({ name }) => name !== 'url' && name === issue.path[0]);
  return refuse(
    lacking ? `This ${kind.label} URL has no usable ${lacking.label.toLowerCase()}` : issue.message,
  );
}

/** An unsaved channel for each `--webhook`. All are checked before anything is sent. */
export function webhookChannels(flags: SendFlags, env: Terminal['env']): DraftChannel[] {
  const card = parseInput(cardOptionsSchema, { detail: flags.detail, showSnippets: flags.showSnippets });
  const urls = [...new Set(flags.webhook?.map((url) => url.trim()))];
  return urls.map((url, index) => {
    const number = urls.length > 1 ? ` ${index + 1}` : '';
    const kind = flags.kind ? chosenKind(flags.kind) : inferKind(url);
    const config = configFor(kind, url, `--webhook${number}`);
    const name = `Webhook${number} (${kind.id}, ${new URL(url).host})`;
    return { id: null, workspaceId: '', name, enabled: true, kind, config, vault: vaultFor(kind, env), card };
  });
}
