import { z } from 'zod';
import type { JsonObject } from '@/lib/platform/json';
import type { Directory, OAuthFlow } from './app-types';
import type { Card } from './card';
import type { KindContext, Vault } from './context';
import type { Message } from './message';
import type { Outcome } from './outcome';

/** On average one message every `intervalMs`, and at most `burst` at once. */
export interface Pace {
  intervalMs: number;
  burst: number;
}

export const sizeSchema = z.object({
  used: z.int(),
  limit: z.int(),
  unit: z.enum(['bytes', 'characters']),
});

export type Size = z.infer<typeof sizeSchema>;

export interface Rendered<Body> {
  /** What `send` transmits and the preview draws. It holds no secret. */
  body: Body;
  warnings: string[];
  /** Against the service's tightest overall limit. Null where there is none. */
  size: Size | null;
}

export interface AttachedFile {
  name: string;
  contentType: string;
  content: Buffer;
}

export interface SendContext<Config> extends KindContext<Config> {
  message: Message;
  /** The message's attachments, for a kind that `attaches`. */
  files?: AttachedFile[];
  /** The `ref` of the newest message that this incident left at this destination, if any. */
  thread: JsonObject | null;
  /** Set for a personal message: send here instead of to the channel's own destination. */
  address: string | null;
}

export interface ClassifyContext<Config> {
  config: Config;
  now: Date;
}

/** How the console draws a payload. Kinds that share a format share its drawing. */
export const PREVIEW_FORMATS = [
  'json',
  'inbox',
  'slack',
  'adaptive-card',
  'google-chat',
  'discord',
  'mattermost',
  'telegram',
  'ntfy',
  'pagerduty',
  'email',
  'sms',
  'voice',
] as const;
export type PreviewFormat = (typeof PREVIEW_FORMATS)[number];

export const KIND_GROUPS = ['chat', 'email', 'phone', 'other'] as const;

export interface ChannelKind<Config = unknown, Body = unknown, Reply = unknown> {
  id: string;
  label: string;
  /** One line, for choosing a kind. */
  description: string;
  /** Where to get the settings, a sentence for each step. */
  setup: string[];
  group: (typeof KIND_GROUPS)[number];
  previewFormat: PreviewFormat;
  /** An object of fields made with `./settings`. The form is generated from it. */
  settings: z.ZodType<Config>;
  /** Null sends as fast as the destination answers. */
  pace: Pace | null;
  /** A channel's own pace, for a kind whose settings can change it. */
  paceFor?(config: Config, usual: Pace): Pace;
  /** Whether a backlog may be folded into digests. True where people read a stream of cards. */
  digests: boolean;
  /** Whether `send` passes on a message's files. */
  attaches?: boolean;
  /** Whether each message counts against the workspace's monthly SMS quota. */
  usesSmsQuota?: boolean;

  /** Pure. `config` is missing or partial in a preview. */
  render(card: Card, config: Partial<Config>): Rendered<Body>;
  /** Pure. The same message with no markup, for one more try after a `malformed` failure. */
  renderPlain?(card: Card, config: Partial<Config>): Rendered<Body>;
  /** Lets a `NetworkError` or `SendFailure` pass; the caller explains it. */
  send(body: Body, context: SendContext<Config>): Promise<Reply>;
  /** Pure. */
  classify(reply: Reply, context: ClassifyContext<Config>): Outcome;

  /** Whether a pasted URL is this kind's. */
  recognises?(url: URL): boolean;
  /** Doubts about valid settings, shown beside the form. */
  advise?(config: Config): string[];
  /** Says where messages go, with no secret: a host, `#ops`, an address. */
  describe(config: Config): string;
  /** The email addresses and phone numbers that it sends to, for workspaces that require verifying them. */
  addresses?(config: Config): string[];
  /** Billed units allowed in a month. */
  allowance?(config: Config): number | undefined;
  oauth?: OAuthFlow<Config>;
  directory?: Directory<Config>;
  /** For kinds that sign what they send. `rotate` also makes the first secret, from an empty vault. */
  signing?: { rotate(vault: Vault, keepOldUntil: Date): { vault: Vault; secret: string } };
}
