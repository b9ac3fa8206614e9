import { authorise, type Context } from '@/lib/access/context';
import { parseInput } from '@/lib/platform/errors';
import { resolveKind } from './draft';
import { pastedUrlSchema, type UrlInspection } from './schema';

/** What a pasted URL is, and what is wrong with it, before anything is saved or sent. */
export function inspectUrl(context: Context, input: unknown): UrlInspection {
  authorise(context, 'admin');
  const { url, kind: chosen } = parseInput(pastedUrlSchema, input);
  const kind = resolveKind(chosen, { url });
  const parsed = kind.settings.safeParse({ url });
  return {
    kind: kind.id,
    problems:
      parsed.error?.issues.filter(({ path }) => path[0] === 'url').map(({ message }) => message) ?? [],
    advice: (parsed.success && kind.advise?.(parsed.data)) || [],
  };
}
