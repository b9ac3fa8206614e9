import { type FieldError, invalid } from '@/lib/platform/errors';
import { newId } from '@/lib/platform/ids';
import type { Secrets } from '@/lib/platform/secrets';
import { isSecretKind, MASK_PREFIX } from './addresses';
import type { RecipientValues } from './schema';
import { addressOwner, type Person, type StoredContactMethod } from './types';

export type GivenMethod = RecipientValues['contactMethods'][number];

/** The address as it is stored and shown: itself, or a mask. One that `person` has keeps its mask under a new key. */
export function shownAddress(
  secrets: Secrets,
  { kind, address }: Pick<GivenMethod, 'kind' | 'address'>,
  person: Pick<Person, 'id' | 'contactMethods'>,
): string {
  if (!isSecretKind(kind) || address.startsWith(MASK_PREFIX)) return address;
  const same = person.contactMethods.find(
    ({ sealedAddress }) => sealedAddress && secrets.open(sealedAddress, addressOwner(person.id)) === address,
  );
  if (same) return same.address;
  return MASK_PREFIX + Buffer.from(secrets.sign(address, 'address-mask'), 'base64url').toString('hex', 0, 4);
}

export function isSameMethod(one: Pick<GivenMethod, 'kind' | 'address'>, other: typeof one): boolean {
  return one.kind === other.kind && one.address === other.address;
}

/** Gives each method an id and seals secret addresses. A method that was there before keeps both. */
export function storeMethods(
  secrets: Secrets,
  recipientId: string,
  given: GivenMethod[],
  before: StoredContactMethod[],
): StoredContactMethod[] {
  const errors: FieldError[] = [];
  const stored: StoredContactMethod[] = [];
  for (const [index, method] of given.entries()) {
    const refuse = (message: string): number =>
      errors.push({ field: `contactMethods.${index}.address`, message });
    const address = shownAddress(secrets, method, { id: recipientId, contactMethods: before });
    const shown = { kind: method.kind, address, channelId: method.channelId };
    const same = before.find((earlier) => isSameMethod(earlier, shown));
    if (stored.some((other) => isSameMethod(other, shown))) refuse('This contact method is listed twice');
    if (!same && isSecretKind(method.kind) && method.address === shown.address)
      refuse('This masked value is not the stored one. Enter the whole topic again');

    const wantedId = method.id ?? same?.id;
    const id = wantedId && !stored.some((other) => other.id === wantedId) ? wantedId : newId();
    const sealed = isSecretKind(method.kind) && {
      sealedAddress: same?.sealedAddress ?? secrets.seal(method.address, addressOwner(recipientId)),
    };
    stored.push({ id, ...shown, ...sealed });
  }
  if (errors.length > 0) throw invalid(...errors);
  return stored;
}

/** A person's `email` starts as their first email method, and moves to the next when that is removed. */
export function emailAfter(
  before: { email: string | null; contactMethods: StoredContactMethod[] } | undefined,
  methods: Pick<GivenMethod, 'kind' | 'address'>[],
): string | null {
  const emailsIn = (list: typeof methods): string[] =>
    list.flatMap(({ kind, address }) => (kind === 'email' ? address : []));
  const [had, has, email] = [
    emailsIn(before?.contactMethods ?? []),
    emailsIn(methods),
    before?.email ?? null,
  ];
  const moves = email === null ? had.length === 0 : had.includes(email) && !has.includes(email);
  return moves ? (has[0] ?? null) : email;
}
