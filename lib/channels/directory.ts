import { authorise, type Context } from '@/lib/access/context';
import { AppError, parseInput } from '@/lib/platform/errors';
import { isNetworkError } from '@/lib/platform/network/network-error';
import { type DirectoryChoice, type DirectoryPage, directoryQuerySchema } from './connect-schema';
import { createKindContext } from './kind-context';
import { classifyNetworkError } from './kinds/network-failure';
import { isSendFailure } from './kinds/outcome';
import { findChannel, type OpenChannel, unsealChannel } from './open';
import { redactorFor } from './redaction';

/** Letter case and accents are not what tells two names apart for someone searching. */
function searchable(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Those whose label starts with the query come first. */
function matching(choices: DirectoryChoice[], query: string): DirectoryChoice[] {
  const wanted = searchable(query);
  const words = wanted.split(/\s+/);
  return choices
    .flatMap((choice) => {
      const label = searchable(choice.label);
      if (choice.value === query) return [{ choice, rank: 0 }];
      if (label.startsWith(wanted) || label.replace(/^[#@]/, '').startsWith(wanted))
        return [{ choice, rank: 1 }];
      return words.every((word) => label.includes(word)) ? [{ choice, rank: 2 }] : [];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ choice }) => choice);
}

function refusal(error: unknown, channel: OpenChannel): unknown {
  if (!isSendFailure(error) && !isNetworkError(error)) return error;
  const { class: kind, cause, fix } = isSendFailure(error) ? error.failure : classifyNetworkError(error);
  const [code, remedy] =
    kind === 'retry' ? (['unavailable', 'Try again shortly.'] as const) : (['conflict', fix] as const);
  return new AppError(code, redactorFor(channel).text(`${cause} ${remedy}`));
}

/** For admins alone: it lists the people and private rooms of another system. */
export async function searchDirectory(context: Context, id: string, input: unknown): Promise<DirectoryPage> {
  authorise(context, 'admin');
  const { q, limit } = parseInput(directoryQuerySchema, input);
  const channel = unsealChannel(context, await findChannel(context, id));
  const { directory, id: kind } = channel.kind;
  if (!directory) throw new AppError('not-found', `A channel of the kind ${kind} has no directory.`);

  const kindContext = createKindContext(context, channel);
  try {
    let found = matching(await directory.choices(kindContext, false), q);
    if (found.length === 0) found = matching(await directory.choices(kindContext, true), q);
    return { field: directory.field, data: found.slice(0, limit), total: found.length };
  } catch (error) {
    throw refusal(error, channel);
  }
}
