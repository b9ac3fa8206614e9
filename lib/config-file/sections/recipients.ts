import { z } from 'zod';
import { parseInput } from '@/lib/platform/errors';
import { isSecretKind } from '@/lib/recipients/addresses';
import { emailAfter, shownAddress } from '@/lib/recipients/contact-methods';
import { recipients, recipientSettings, type StoredRecipient } from '@/lib/recipients/recipients';
import { contactMethodFields, MOST_METHODS, recipientSchema } from '@/lib/recipients/schema';
import { pathsLike, valueAt, type Values } from '../paths';
import { resourceSection } from '../section';

/** Neither field has a default of its own here: `complete` takes each from the other. */
const schema = recipientSchema.extend({
  email: recipientSchema.shape.email.unwrap().optional(),
  contactMethods: z
    .array(contactMethodFields.omit({ id: true }))
    .max(MOST_METHODS)
    .optional(),
});

function complete(values: Values): Values {
  const { email, contactMethods } = values;
  if (contactMethods === undefined) {
    const { data: address } = schema.shape.email.safeParse(email);
    return { ...values, contactMethods: address ? [{ kind: 'email', address }] : [] };
  }
  if (email !== undefined) return values;
  const { data: methods = [] } = recipientSchema.shape.contactMethods.safeParse(contactMethods);
  return { ...values, email: emailAfter(undefined, methods) };
}

export const recipientSection = resourceSection<StoredRecipient>(recipients, {
  key: 'recipients',
  schema,
  references: [{ within: 'contactMethods.*', field: 'channelId', as: 'channel', section: 'channels' }],
  secrets: (values) =>
    pathsLike(values, 'contactMethods.*.address').filter((path) => {
      const { data: kind } = contactMethodFields.shape.kind.safeParse(
        valueAt(values, path.replace(/address$/, 'kind')),
      );
      return kind && isSecretKind(kind);
    }),
  complete,
  comparable({ secrets }, values, stored) {
    const parsed = parseInput(recipientSchema, values);
    const person = stored?.row ?? { id: '', contactMethods: [] };
    const contactMethods = parsed.contactMethods.map((method) => ({
      ...method,
      address: shownAddress(secrets, method, person),
    }));
    return { ...parsed, contactMethods };
  },
  async read({ db, actor }) {
    const rows = await db.recipient.findMany({
      where: { workspaceId: actor.workspaceId },
      orderBy: { id: 'asc' },
    });
    return (rows as unknown as StoredRecipient[]).map((row) => {
      const contactMethods = row.contactMethods.map(({ kind, address, channelId }) => ({
        kind,
        address,
        channelId,
      }));
      return { id: row.id, values: { ...recipientSettings(row), contactMethods }, row };
    });
  },
});
