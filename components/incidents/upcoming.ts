import { type DeliveryView, HOLD_EXPLANATIONS } from '@/lib/deliveries/schema';
import type { ForeseenMessage, Stage } from '@/lib/escalation/schema';

/** A message that was planned for later, by a personal rule, quiet hours or a window. The outlook does not repeat these. */
function stageOf(delivery: DeliveryView): Stage[] {
  const { nextAttemptAt: at, createdAt, holdReason, recipientName, channelName, attemptCount } = delivery;
  if (!at || at <= createdAt || attemptCount > 0) return [];
  if (holdReason ? !['window', 'quiet-hours'].includes(holdReason) : !recipientName) return [];
  const message = { ...delivery, at, note: holdReason && HOLD_EXPLANATIONS[holdReason] };
  return [
    {
      at,
      summary: `A waiting message goes to ${recipientName ?? channelName}`,
      messages: [message],
      skipped: [],
    },
  ];
}

export function upcomingStages(outlook: Stage[], waiting: DeliveryView[]): Stage[] {
  return [...waiting.flatMap(stageOf), ...outlook].sort((a, b) => a.at.localeCompare(b.at));
}

/** The messages that go out first. A step that is skipped has none. */
export function nextMessages(stages: Stage[]): ForeseenMessage[] {
  const messages = stages.flatMap(({ messages }) => messages);
  const [first] = messages.map(({ at }) => at).sort();
  return messages.filter(({ at }) => at === first);
}
