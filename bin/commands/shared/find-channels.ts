import type { ChannelView } from '@/lib/channels/schema';
import type { ApiClient } from './api-client';
import { CommandError, EXIT } from './exit-codes';
import { readList } from './pages';

const MOST_SUGGESTED = 10;

function findChannel(channels: ChannelView[], wanted: string): ChannelView {
  if (/^https?:/i.test(wanted)) {
    throw new CommandError(EXIT.invalid, 'A channel goes by its name or id. For a URL, use send --webhook.');
  }
  const exact = channels.filter(({ id, name }) => id === wanted.toLowerCase() || name === wanted);
  const alike = channels.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  const [found, ...others] = exact.length > 0 ? exact : alike;
  if (found && others.length === 0) return found;
  if (found) {
    const ids = [found, ...others].map(({ id }) => id).join(', ');
    throw new CommandError(EXIT.invalid, `Several channels are named “${wanted}”. Use an id: ${ids}.`);
  }
  const names = channels.slice(0, MOST_SUGGESTED).map(({ name }) => `“${name}”`);
  if (channels.length > MOST_SUGGESTED) names.push('and more');
  const known = names.length > 0 ? `This workspace has ${names.join(', ')}.` : 'This workspace has none.';
  throw new CommandError(EXIT.notFound, `There is no channel “${wanted}”. ${known}`);
}

/** The channels with these names or ids, each once. */
export async function findChannels(server: ApiClient, names: string[]): Promise<ChannelView[]> {
  const { items } = await readList<ChannelView>(server, '/channels');
  return [...new Set(names.map((name) => findChannel(items, name.trim())))];
}
