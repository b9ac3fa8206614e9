import { z } from 'zod';
import type { JsonObject } from '@/lib/platform/json';

/**
 * `retry`: the same message may work later. `message`: this payload or recipient never will, but the
 * channel is sound. `credential`: the channel's URL, token or account is unusable.
 */
const FAILURE_CLASSES = ['retry', 'message', 'credential'] as const;
export type FailureClass = (typeof FAILURE_CLASSES)[number];

export const diagnosisSchema = z
  .object({
    class: z.enum(FAILURE_CLASSES),
    code: z.string().describe('Stable and short, for grouping: `no_service`, `http_503`, `dns`.'),
    cause: z.string().describe('What happened, in a plain sentence.'),
    fix: z.string().describe('What to do about it, in a plain sentence.'),
  })
  .meta({ id: 'Diagnosis' });

export type Diagnosis = z.infer<typeof diagnosisSchema>;

export interface Failure extends Diagnosis {
  ok: false;
  /** The service asked for no request on this channel for this long. */
  waitMs?: number;
  /** The service asked to slow down. That is no fault, so it never pauses the channel. */
  throttled?: boolean;
  /** The card's form was rejected, so plain text is worth one try. */
  malformed?: boolean;
  /** The fault is with this chat, room or address, and the account can still reach others. */
  destinationOnly?: boolean;
}

export interface Success {
  ok: true;
  /** `confirmed`: the service showed the message. `accepted`: it only took it, as Teams or a mail relay does. */
  receipt: 'confirmed' | 'accepted';
  /** Comes back as `SendContext.thread` with the incident's later messages. `id` is what callbacks name. */
  ref?: JsonObject & { id?: string };
  /** Shown with the delivery, such as a recipient who was refused while others were not. */
  warnings?: string[];
  /** Billed segments or calls, and their price. */
  usage?: { units: number; cost: number };
  /** The service's rate allowance is used up for this long. */
  waitMs?: number;
}

export type Outcome = Success | Failure;

/** Ends a `send` early, when a step before the message itself fails, such as renewing a token. */
export class SendFailure extends Error {
  override readonly name = 'SendFailure';

  constructor(readonly failure: Failure) {
    super(failure.cause);
  }
}

export function isSendFailure(error: unknown): error is SendFailure {
  return error instanceof Error && error.name === 'SendFailure';
}
