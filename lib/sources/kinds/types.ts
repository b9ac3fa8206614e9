import type { z } from 'zod';
import type { eventInputSchema } from '@/lib/events/schema';
import type { Mapping } from './custom/schema';
import type { Verification } from './verification-schema';

/** What `normaliseEvent` takes, with two hints that only intake can act on, since they need state. */
export type SourceEvent = z.output<typeof eventInputSchema> & {
  /**
   * A safe integer that grows from one run of a pipeline to the next. Runs finish out of order, so an event is
   * stale, and must change nothing, if its source has seen a greater `order` for the same `dedupKey`.
   */
  order?: number;
  /** On a resolve: if no such alert is firing, send it as a notice (no `status`), as for a build that passed again. */
  otherwiseNotice?: boolean;
};

export interface SourceRequest {
  /** Only ever a hint to `detect` and `parse`, so a replay may pass none. */
  headers: Pick<Headers, 'get'>;
  /** From `parseExactJson`, or a form's fields. `readRequest` unwraps JSON sent in a `payload` or `data` field. */
  body: unknown;
}

export interface SignedRequest extends SourceRequest {
  /** The body as it arrived, before any change of character set. */
  raw: Uint8Array;
}

export type Reading =
  /** At least one. `note` tells of other alerts in the body that could not be read. */
  | { outcome: 'events'; events: SourceEvent[]; note?: string }
  /** Understood, and nothing to do: a ping, or a kind of event that opens nothing. */
  | { outcome: 'ignored'; reason: string }
  | { outcome: 'not-understood'; reason: string }
  /** An https link on an SNS host, for an admin to open. It is never fetched. */
  | { outcome: 'confirmation'; url: string; topicArn: string };

export type Verdict =
  | { ok: true }
  /** `temporary`: it could not be checked just now, so the sender should try again. No reason holds a secret. */
  | { ok: false; reason: string; temporary?: boolean };

export interface VerifyTools {
  now: Date;
  /** The PEM text at an address whose host has been checked. It throws on failure, and should cache. */
  fetchCertificate: (url: string) => Promise<string>;
}

/** One input of a source's form. */
export interface VerificationField {
  name: keyof Verification;
  label: string;
  help: string;
}

export interface SetupStep {
  /** Plain text. */
  text: string;
  snippet?: { language: 'yaml' | 'json' | 'shell' | 'javascript' | 'text'; code: string };
}

export interface SourceAddress {
  /** Complete: posting to it needs no other credential. */
  url: string;
  token: string;
}

export interface SourceKind {
  id: string;
  name: string;
  summary: string;
  /** The settings that `verify` reads. */
  verificationFields: VerificationField[];
  /** The answer that its clients insist on, with status 200, where JSON will not do. */
  plainReply?: string;
  detect(request: SourceRequest): boolean;
  /** Passes everything while no setting is given. */
  verify(request: SignedRequest, settings: Verification, tools: VerifyTools): Verdict | Promise<Verdict>;
  /** Call it through `readRequest`. Only the custom kind reads `mapping`. */
  parse(request: SourceRequest, mapping?: Mapping | null): Reading;
  setup(address: SourceAddress): SetupStep[];
}
