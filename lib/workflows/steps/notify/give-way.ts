import type { PlannedDelivery } from '@/lib/dispatch/plan';
import type { StepContext, StepResult } from '../step';

const LOOK_AGAIN_SECONDS = 2;

// The second is an incident in its grouping wait, whose first message is yet to be made.
const IS_ALERT_AHEAD = `
  SELECT EXISTS (
    SELECT 1 FROM deliveries WHERE channel_id = ANY($1::uuid[]) AND due_at <= $3 AND incident_id IS NOT NULL
  ) OR EXISTS (SELECT 1 FROM incidents WHERE id = $2 AND announce_at IS NOT NULL AND mute IS NULL) AS "isAhead"`;

/**
 * A message must not use up a channel's pace while alerts queue there, or arrive before its own incident.
 * Answers with the wait, if there is to be one. When the step's time is up, the message goes anyway.
 */
export async function giveWay(
  step: StepContext,
  deliveries: PlannedDelivery[],
): Promise<StepResult | undefined> {
  const now = step.clock.now();
  // With no deliveries too: an incident in its grouping wait has yet to tell the channels that this is to follow it to.
  if (!step.deadline || step.deadline <= now) return undefined;
  const values = [deliveries.map(({ channelId }) => channelId), step.incident?.id, now];
  const [row] = await step.sql.query<{ isAhead: boolean }>(IS_ALERT_AHEAD, values);
  return row?.isAhead ? { wait: { seconds: LOOK_AGAIN_SECONDS, reason: 'Alerts go out first.' } } : undefined;
}
