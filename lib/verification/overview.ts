import { authorise, type Context } from '@/lib/access/context';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { unsealChannel } from '@/lib/channels/open';
import type { AddressOverview, AddressState } from './schema';
import { toView } from './verifications';

/** Sets the addresses that channels send to beside what is known of each. */
export async function addressOverview(context: Context): Promise<AddressOverview> {
  const workspaceId = authorise(context, 'viewer');
  const kindIds = CHANNEL_KINDS.filter((kind) => kind.addresses).map(({ id }) => id);
  const [channels, verifications] = await Promise.all([
    context.db.channel.findMany({ where: { workspaceId, kind: { in: kindIds } }, orderBy: { name: 'asc' } }),
    context.db.addressVerification.findMany({ where: { workspaceId } }),
  ]);

  const now = context.clock.now();
  const states = new Map<string, AddressState>(
    verifications.map((row) => [
      row.address,
      { address: row.address, usedBy: [], verification: toView(row, now) },
    ]),
  );
  const senders: AddressOverview['senders'] = { email: [], phone: [] };
  for (const row of channels) {
    const { id, name, kind, config } = unsealChannel(context, row);
    const channel = { id, name, kindLabel: kind.label };
    if (kind.group === 'email' || kind.group === 'phone') senders[kind.group].push(channel);
    for (const address of kind.addresses?.(config) ?? []) {
      const state = states.get(address) ?? { address, usedBy: [], verification: null };
      state.usedBy.push(channel);
      states.set(address, state);
    }
  }
  return {
    addresses: [...states.values()].sort((a, b) => a.address.localeCompare(b.address, 'en')),
    senders,
  };
}
