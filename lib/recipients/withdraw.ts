import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import type { Context } from '@/lib/access/context';
import { type DbTransaction, sqlOf } from '@/lib/platform/db/sql';
import { CARRIER_KINDS, type StoredContactMethod } from './types';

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
  { context, transaction, id }: { context: Context; transaction: DbTransaction; id: string },
  methods?: StoredContactMethod[],
): Promise<void> {
  if (methods?.length === 0) return;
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
