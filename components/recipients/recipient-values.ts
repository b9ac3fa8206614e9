import type { ContactMethod, RecipientSettings } from '@/lib/recipients/schema';

export interface RecipientFormValues extends Omit<RecipientSettings, 'email' | 'contactMethods'> {
  /** A method has no id until it is saved. */
  contactMethods: (Omit<ContactMethod, 'id'> & { id?: string })[];
}

export function toFormValues({
  name,
  timeZone,
  contactMethods,
  rules,
  quietHours,
}: RecipientFormValues): RecipientFormValues {
  return { name, timeZone, contactMethods, rules, quietHours };
}
