import { authorise, type Context } from '@/lib/access/context';
import { AppError, parseInput } from '@/lib/platform/errors';
import { type Capability, QUERY_SCHEMAS, type QueryResults } from './schema';

/**
 * Asks every provider of a capability, side by side. One that fails is reported in `providers`; having none at all
 * is an `AppError` with the code `not-implemented`. The worker passes a context with `systemActor`.
 * `input` is a `QueryInput`: `{ incidentId }` alone asks what is related to that incident.
 */
export async function queryCapability<Of extends Capability>(
  context: Context,
  capability: Of,
  input: unknown,
): Promise<QueryResults<Of>> {
  authorise(context, 'viewer');
  parseInput(QUERY_SCHEMAS[capability], input);
  throw new AppError('not-implemented', `No connection provides ${capability}.`);
}
