import { checkQuota } from '@/lib/access/quotas';
import { type Change, defineResource, type ResourceRow } from '@/lib/access/resource';
import { type FieldError, invalid } from '@/lib/platform/errors';
import { refuseIfDependedOn } from '@/lib/routing/dependents';
import { emailAfter, type GivenMethod, isSameMethod, storeMethods } from './contact-methods';
import { recipientSchema, type RecipientSettings, type RecipientValues, recipientViewSchema } from './schema';
import { CARRIER_KINDS, METHOD_LABELS, type Person } from './types';
import { withdrawFromLostMethods, withdrawMessages } from './withdraw';

export type StoredRecipient = Person & { email: string | null };
type RecipientRow = ResourceRow & StoredRecipient;

export function recipientSettings(row: StoredRecipient): RecipientSettings {
  const { name, email, timeZone, rules, quietHours } = row;
  const contactMethods = row.contactMethods.map(({ id, kind, address, channelId }) => ({
    id,
    kind,
    address,
    channelId,
  }));
  return { name, email, timeZone, contactMethods, rules, quietHours };
}

/** A new `email` is the first contact method of someone with none, and takes the place of the old one. */
function followEmail({ email, contactMethods }: RecipientValues, before?: RecipientRow): GivenMethod[] {
  if (!email || email === before?.email) return contactMethods;
  const method = { kind: 'email', address: email } as const;
  if (contactMethods.length === 0) return [{ ...method, channelId: null }];
  if (contactMethods.some((each) => isSameMethod(each, method))) return contactMethods;
  return contactMethods.map((each) =>
    each.kind === 'email' && each.address === before?.email ? { ...each, ...method } : each,
  );
}

async function carrierErrors(
  methods: GivenMethod[],
  { context, transaction }: Change<RecipientRow>,
): Promise<FieldError[]> {
  const ids = methods.flatMap(({ channelId }) => channelId ?? []);
  if (ids.length === 0) return [];
  const where = { workspaceId: context.actor.workspaceId, id: { in: ids } };
  const channels = await transaction.channel.findMany({
    where,
    select: { id: true, name: true, kind: true },
  });
  return methods.flatMap(({ kind, channelId }, index) => {
    const channel = channels.find(({ id }) => id === channelId);
    if (!channelId || CARRIER_KINDS[kind].some((carrier) => carrier === channel?.kind)) return [];
    const message = channel
      ? `“${channel.name}” cannot carry this. Choose a channel of kind ${CARRIER_KINDS[kind].join(' or ')}`
      : 'There is no such channel in this workspace';
    return { field: `contactMethods.${index}.channelId`, message };
  });
}

function ruleErrors({ rules }: RecipientValues, methods: GivenMethod[]): FieldError[] {
  return rules.flatMap(({ method }, index) =>
    methods.some(({ kind }) => kind === method)
      ? []
      : {
          field: `rules.${index}.method`,
          message: `This person has no contact method of the kind ${METHOD_LABELS[method]}`,
        },
  );
}

export const recipients = defineResource<RecipientRow, RecipientValues, RecipientSettings>({
  noun: 'recipient',
  topic: 'recipients',
  table: (db) => db.recipient,
  schema: recipientSchema,
  viewSchema: recipientViewSchema,
  settings: recipientSettings,
  async columns(values, change) {
    const { context, transaction, id, before } = change;
    if (!before) await checkQuota(transaction, context.actor.workspaceId, 'recipient');
    const methods = followEmail(values, before);
    const errors = [...(await carrierErrors(methods, change)), ...ruleErrors(values, methods)];
    if (errors.length > 0) throw invalid(...errors);
    return {
      ...values,
      email: values.email === (before?.email ?? null) ? emailAfter(before, methods) : values.email,
      contactMethods: storeMethods(context.secrets, id, methods, before?.contactMethods ?? []),
    };
  },
  afterSave: ({ contactMethods }, change) =>
    withdrawFromLostMethods(change, change.before?.contactMethods ?? [], contactMethods),
  async beforeDelete({ id, name }, change) {
    await refuseIfDependedOn(change, { type: 'recipient', id, name });
    await withdrawMessages(change);
  },
});
