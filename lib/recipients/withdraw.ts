import type { Change } from '@/lib/access/resource';
import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { sqlOf } from '@/lib/platform/db/sql';
import { isSameMethod } from './contact-methods';
import { CARRIER_KINDS, type StoredContactMethod } from './types';

type RecipientChange = Change<unknown>;

const RECIPIENT_GONE: Diagnosis = {
  class: 'message',
  code: 'recipient_deleted',
  cause: 'Its recipient was deleted before it could be sent.',
  fix: 'If it still matters, tell someone else.',
};

const METHOD_GONE: Diagnosis = {
  class: 'message',
  code: 'contact_method_removed',
  cause: 'Its address was removed from the recipient before it could be sent.',
  fix: 'If it still matters, reach them another way.',
};

// One number may serve for both SMS and calls, so the kind of channel is part of the match.
const WITHDRAW = `
  UPDATE deliveries SET status = 'suppressed', hold_reason = NULL, due_at = NULL, finished_at = $3::timestamptz,
    diagnosis = $4::jsonb
  WHERE recipient_id = $1::uuid AND finished_at IS NULL
    AND ($2::text[] IS NULL OR channel_kind || ' ' || address = ANY ($2::text[]))`;

/** Ends a person's unsent messages, or only those to some methods. They stay in the log, saying why. */
export async function withdrawMessages(
  { context, transaction, id }: RecipientChange,
  methods?: StoredContactMethod[],
): Promise<void> {
  const routes = methods?.flatMap(({ kind, address }) =>
    CARRIER_KINDS[kind].map((carrier) => `${carrier} ${address}`),
  );
  const diagnosis = JSON.stringify(methods ? METHOD_GONE : RECIPIENT_GONE);
  const count = await sqlOf(transaction).execute(WITHDRAW, [
    id,
    routes ?? null,
    context.clock.now(),
    diagnosis,
  ]);
  if (count > 0) context.live.publish(context.actor.workspaceId, 'deliveries');
}

export async function withdrawFromLostMethods(
  change: RecipientChange,
  before: StoredContactMethod[],
  after: StoredContactMethod[],
): Promise<void> {
  const lost = before.filter((old) => !after.some((kept) => isSameMethod(kept, old)));
  if (lost.length > 0) await withdrawMessages(change, lost);
}
