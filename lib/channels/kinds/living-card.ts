import { z } from 'zod';
import type { JsonObject } from '@/lib/platform/json';
import { mayEditInPlace } from './card';
import { type Failure, isSendFailure, SendFailure, type Success } from './outcome';
import type { SendContext } from './types';

/** How one service posts, edits and replies to a card. Each step throws a `SendFailure` if refused. */
export interface CardSteps<Place extends JsonObject> {
  /** The destination as configured. A card left at another one is not followed up. */
  destination: string;
  /** What the service calls a posted card. */
  place: z.ZodType<Place>;
  post(): Promise<Place>;
  /** Missing where the account may not edit. */
  edit?: (place: Place) => Promise<unknown>;
  /** `urgent` news should also reach those who do not follow the thread. */
  reply(place: Place, urgent: boolean): Promise<unknown>;
  /** The card was deleted or is closed to changes, so only a new one can carry the message. */
  isGone(failure: Failure): boolean;
  /** The edit was refused, but a reply may still work. */
  isUneditable?(failure: Failure): boolean;
}

export interface KeptCard<Place extends JsonObject> extends Success {
  ref: JsonObject & { place: Place };
  warnings: string[];
}

const refSchema = z.object({
  incidentId: z.string(),
  destination: z.string(),
  severity: z.string(),
  ended: z.boolean(),
  place: z.unknown(),
});

/** A credential fault, so that messages are held until the set-up is finished. */
export function nonePicked(what: string): SendFailure {
  return new SendFailure({
    ok: false,
    class: 'credential',
    destinationOnly: true,
    code: 'no_destination',
    cause: `No ${what} is picked for this message.`,
    fix: `Open the channel’s settings and pick a ${what}.`,
  });
}

async function tryEdit<Place extends JsonObject>(
  steps: CardSteps<Place>,
  place: Place,
): Promise<{ edited: boolean; warnings: string[] }> {
  try {
    await steps.edit?.(place);
    return { edited: steps.edit !== undefined, warnings: [] };
  } catch (error) {
    if (!isSendFailure(error) || !steps.isUneditable?.(error.failure)) throw error;
    return {
      edited: false,
      warnings: [`Sent as a reply, as the card could not be edited. ${error.failure.cause}`],
    };
  }
}

/**
 * One card for each incident, edited as the incident moves. An edit notifies nobody, so news that asks
 * for attention is also a reply. The edit goes first, as it is the step that a retry may safely repeat.
 */
export async function keepCard<Place extends JsonObject>(
  { message, thread }: Pick<SendContext<unknown>, 'message' | 'thread'>,
  steps: CardSteps<Place>,
): Promise<KeptCard<Place>> {
  const { incident, severity } = message;
  const { destination } = steps;
  const ended = incident?.status === 'resolved' || incident?.status === 'closed';
  const kept = (place: Place, warnings: string[], shownEnded = ended): KeptCard<Place> => ({
    ok: true,
    receipt: 'confirmed',
    ref: { incidentId: incident?.id ?? null, destination, severity, ended: shownEnded, place },
    warnings,
  });

  const earlier = refSchema.safeParse(thread).data;
  const place = steps.place.safeParse(earlier?.place).data;
  if (!earlier || !place || earlier.incidentId !== incident?.id || earlier.destination !== destination) {
    return kept(await steps.post(), []);
  }

  // A replayed message must not turn an ended incident's card back into an open one.
  const isOutdated = earlier.ended && !ended;
  try {
    const { edited, warnings } = await tryEdit(isOutdated ? { ...steps, edit: undefined } : steps, place);
    if (!edited || !mayEditInPlace(message)) {
      const urgent = message.type === 'incident.escalated' || severity !== earlier.severity;
      await steps.reply(place, urgent && !isOutdated);
    }
    return kept(place, warnings, earlier.ended || ended);
  } catch (error) {
    if (!isSendFailure(error) || !steps.isGone(error.failure)) throw error;
    return kept(await steps.post(), [`Posted as a new card. ${error.failure.cause}`]);
  }
}
