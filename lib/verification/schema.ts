import { z } from 'zod';
import { PHONE_NUMBER_RULE, toE164 } from '@/lib/channels/kinds/twilio/phone-number';
import { emailSchema, idSchema } from '@/lib/platform/schema-parts';

export const CODE_DIGITS = 6;

export type AddressType = 'email' | 'phone';

export function addressType(address: string): AddressType {
  return address.includes('@') ? 'email' : 'phone';
}

/** An email address in lower case, or a phone number in E.164 form. */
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
  });

export const sendCodeSchema = z.strictObject({ address: addressSchema, channelId: idSchema });

export const confirmCodeSchema = z.strictObject({
  code: z
    .string()
    .overwrite((text) => text.replace(/[\s,-]/g, ''))
    .regex(new RegExp(`^\\d{${CODE_DIGITS}}$`), `The code has ${CODE_DIGITS} digits`),
});

export const confirmLinkSchema = z.strictObject({ token: z.string().trim().max(200) });

export interface AddressVerificationView {
  id: string;
  address: string;
  /** `expired` also when the guesses are used up. */
  status: 'pending' | 'expired' | 'verified';
  sentAt: string;
  expiresAt: string | null;
  verifiedAt: string | null;
}

export type SendCodeResult =
  | (AddressVerificationView & { success: true; deliveryId: string })
  | { success: false; deliveryId: string; error: string };

export interface AddressChannel {
  id: string;
  name: string;
  kindLabel: string;
}

export interface AddressState {
  address: string;
  usedBy: AddressChannel[];
  /** The people who have it as a contact method. */
  recipients: { id: string; name: string }[];
  verification: AddressVerificationView | null;
}

export interface AddressOverview {
  /** Every address that a channel or a recipient uses or that was sent a code, in alphabetical order. */
  addresses: AddressState[];
  /** The channels that can carry a code. */
  senders: Record<AddressType, AddressChannel[]>;
}

export type LinkState =
  | { status: 'unknown' }
  | { status: AddressVerificationView['status']; address: string; workspaceName: string };
