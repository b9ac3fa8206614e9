import { z } from 'zod';
import { PHONE_NUMBER_RULE, toE164 } from '@/lib/channels/kinds/twilio/phone-number';
import { emailSchema, idSchema, timestampSchema } from '@/lib/platform/schema-parts';

export const CODE_DIGITS = 6;

export type AddressType = 'email' | 'phone';

export function addressType(address: string): AddressType {
  return address.includes('@') ? 'email' : 'phone';
}

export const addressSchema = z
  .string()
  .max(300)
  .transform((text, context) => {
    const isEmail = addressType(text) === 'email';
    const address = isEmail ? emailSchema.safeParse(text).data : toE164(text);
    if (address) return address;
    context.addIssue(
      isEmail || !/\d/.test(text) ? 'Not an email address or phone number' : PHONE_NUMBER_RULE,
    );
    return z.NEVER;
  })
  .describe('An email address, or a phone number with its country code.');

export const sendCodeSchema = z.strictObject({ address: addressSchema, channelId: idSchema });

export const confirmCodeSchema = z.strictObject({
  code: z
    .string()
    .overwrite((text) => text.replace(/[\s,-]/g, ''))
    .regex(new RegExp(`^\\d{${CODE_DIGITS}}$`), `The code has ${CODE_DIGITS} digits`),
});

export const confirmLinkSchema = z.strictObject({ token: z.string().trim().max(200) });

export const addressVerificationViewSchema = z
  .object({
    id: idSchema,
    address: z.string(),
    status: z
      .enum(['pending', 'expired', 'verified'])
      .describe('`expired` also when the guesses are used up.'),
    sentAt: timestampSchema,
    expiresAt: timestampSchema.nullable(),
    verifiedAt: timestampSchema.nullable(),
  })
  .meta({ id: 'AddressVerification' });

export type AddressVerificationView = z.infer<typeof addressVerificationViewSchema>;

export const sendCodeResultSchema = z.discriminatedUnion('success', [
  addressVerificationViewSchema.extend({ success: z.literal(true), deliveryId: idSchema }),
  z.object({ success: z.literal(false), deliveryId: idSchema, error: z.string() }),
]);

export type SendCodeResult = z.infer<typeof sendCodeResultSchema>;

const addressChannelSchema = z.object({
  id: idSchema,
  name: z.string(),
  kindLabel: z.string(),
});

const addressStateSchema = z.object({
  address: z.string(),
  usedBy: z.array(addressChannelSchema),
  recipients: z
    .array(z.object({ id: idSchema, name: z.string() }))
    .describe('The people who have it as a contact method.'),
  verification: addressVerificationViewSchema.nullable(),
});

export type AddressState = z.infer<typeof addressStateSchema>;

export const addressOverviewSchema = z.object({
  addresses: z
    .array(addressStateSchema)
    .describe(
      'Every address that a channel or a recipient uses or that was sent a code, in alphabetical order.',
    ),
  senders: z
    .record(z.enum(['email', 'phone']), z.array(addressChannelSchema))
    .describe('The channels that can carry a code.'),
});

export type AddressOverview = z.infer<typeof addressOverviewSchema>;

export type LinkState =
  | { status: 'unknown' }
  | { status: AddressVerificationView['status']; address: string; workspaceName: string };
