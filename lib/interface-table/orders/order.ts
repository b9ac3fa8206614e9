import type { InterfaceSettings } from '@/lib/data-sources/schema';
import type { Addressee } from '@/lib/dispatch/plan';
import type { Letter } from '@/lib/events/enclosures';
import { oneLine, shorten } from '@/lib/platform/text';

export interface Carrier extends Addressee {
  id: string;
  enabled: boolean;
  /** An email channel's sender address. */
  from?: string;
  /** Whether a Slack app has a destination of its own. */
  hasDestination?: boolean;
}

/** What rows are judged against. */
export interface Means {
  settings: InterfaceSettings;
  channels: Carrier[];
  toText(html: string): string;
}

export interface MessageOrder {
  title: string;
  body: string;
  letter?: Letter;
  channel: Carrier;
  /** One delivery for each. Null is the channel's own destination. */
  addresses: (string | null)[];
  senderIds?: string[];
}

export interface TaskOrder {
  number: number;
  variables: Record<string, string>;
}

/** Ends one row in F. Its message is the row's `result_message`. */
export class Refusal extends Error {}

export function quoted(text: string): string {
  return `“${shorten(oneLine(text), 80)}”`;
}
