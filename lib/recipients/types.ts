import type { Severity } from '@/lib/events/severity';
import type { WeeklyHours } from '@/lib/platform/weekly-hours';

/** For each way of reaching a person, the kinds of channel that can carry the message. */
export const CARRIER_KINDS = {
  email: ['email', 'ses'],
  sms: ['sms'],
  voice: ['voice'],
  slack: ['slack-app'],
  telegram: ['telegram'],
  ntfy: ['ntfy'],
} as const;

export type MethodKind = keyof typeof CARRIER_KINDS;

export const METHOD_LABELS: Record<MethodKind, string> = {
  email: 'Email',
  sms: 'SMS',
  voice: 'Call',
  slack: 'Slack DM',
  telegram: 'Telegram',
  ntfy: 'ntfy',
};

/** The owner under which a secret address is sealed. */
export function addressOwner(recipientId: string): string {
  return `recipient/${recipientId}/address`;
}

export interface StoredContactMethod {
  id: string;
  kind: MethodKind;
  /** Normalised. For a secret address (an ntfy topic), its mask. */
  address: string;
  sealedAddress?: string;
  /** The channel that carries it. Null: the first by name that is switched on and of a fitting kind. */
  channelId: string | null;
}

/** For incidents of `minSeverity` or worse, use every contact method of this kind after the delay. */
export interface PersonalRule {
  minSeverity: Severity;
  method: MethodKind;
  delaySeconds: number;
}

export interface QuietHours extends WeeklyHours {
  criticalBreaksThrough: boolean;
}

/** A recipient as routing sees it. With no rules, every contact method is used at once. */
export interface Person {
  id: string;
  name: string;
  timeZone: string;
  contactMethods: StoredContactMethod[];
  rules: PersonalRule[];
  quietHours: QuietHours | null;
}

export interface Team {
  id: string;
  name: string;
  recipientIds: string[];
}
