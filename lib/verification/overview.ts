import { authorise, type Context } from '@/lib/access/context';
import { CHANNEL_KINDS } from '@/lib/channels/kinds/registry';
import { unsealChannel } from '@/lib/channels/open';
import { CARRIER_KINDS, type Person } from '@/lib/recipients/types';
import type { AddressOverview, AddressState } from './schema';
import { toView } from './verifications';

/** Sets the addresses of channels and recipients beside what is known of each. */
export async function addressOverview(context: Context): Promise<AddressOverview> {
  const workspaceId = authorise(context, 'viewer');
  const kindIds = CHANNEL_KINDS.filter((kind) => kind.addresses).map(({ id }) => id);
  const [channels, verifications, people] = await Promise.all([
    context.db.channel.findMany({ where: { workspaceId, kind: { in: kindIds } }, orderBy: { name: 'asc' } }),
    context.db.addressVerification.findMany({ where: { workspaceId } }),
    context.db.recipient.findMany({ where: { workspaceId }, orderBy: { name: 'asc' } }),
  ]);

  const now = context.clock.now();
  const states = new Map<string, AddressState>(
    verifications.map((row) => [
      row.address,
      { address: row.address, usedBy: [], recipients: [], verification: toView(row, now) },
    ]),
  );
  const stateOf = (address: string): AddressState => {
    const state = states.get(address) ?? { address, usedBy: [], recipients: [], verification: null };
    states.set(address, state);
    return state;
  };
  const senders: AddressOverview['senders'] = { email: [], phone: [] };
  for (const row of channels) {
    const { id, name, kind, config } = unsealChannel(context, row);
    const channel = { id, name, kindLabel: kind.label };
    if (kind.group === 'email' || kind.group === 'phone') senders[kind.group].push(channel);
    for (const address of kind.addresses?.(config) ?? []) stateOf(address).usedBy.push(channel);
  }
  for (const { id, name, contactMethods } of people as unknown as Person[]) {
    const verifiable = contactMethods.filter(({ kind }) =>
      CARRIER_KINDS[kind].some((carrier) => kindIds.includes(carrier)),
    );
    for (const address of new Set(verifiable.map((method) => method.address)))
      stateOf(address).recipients.push({ id, name });
  }
  return {
    addresses: [...states.values()].sort((a, b) => a.address.localeCompare(b.address, 'en')),
    senders,
  };
}
