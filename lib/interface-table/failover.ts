import type { Diagnosis } from '@/lib/channels/kinds/outcome';
import { later, MINUTE } from '@/lib/platform/clock';
import { type Carrier, quoted } from './orders/order';
import { type Sending, troubleOf } from './standing';

const MOVED_ON = 'next_sender';

export interface Move {
  to: Carrier;
  at: Date;
  /** For the delivery that is left behind. */
  diagnosis: Diagnosis;
}

/**
 * The sender that should take over an email whose last delivery is in trouble. Each gets a turn at once.
 * After that, those whose trouble may pass take ever longer turns, since any of them may recover first.
 */
export function nextMove(
  senderIds: string[],
  sendings: Sending[],
  carriers: Carrier[],
  now: Date,
): Move | undefined {
  const last = sendings.at(-1);
  const cause = last && troubleOf(last);
  if (!cause || sendings.some(({ status }) => status === 'delivered')) return undefined;
  const turnsOf = ({ id }: Carrier): Sending[] => sendings.filter(({ channelId }) => channelId === id);
  const [to] = senderIds
    .flatMap((id) => carriers.find((carrier) => carrier.id === id && carrier.enabled) ?? [])
    .filter(
      (carrier) =>
        carrier.id !== last.channelId &&
        turnsOf(carrier).every(({ diagnosis }) => diagnosis?.code === MOVED_ON),
    )
    .sort((a, b) => turnsOf(a).length - turnsOf(b).length);
  if (!to) return undefined;
  const repeats = sendings.length - new Set(sendings.map(({ channelId }) => channelId)).size;
  const at =
    last.isFinished || turnsOf(to).length === 0
      ? now
      : later(last.createdAt, MINUTE * 2 ** Math.min(repeats, 8));
  const fix = `Nothing needs doing for this message: ${quoted(to.name)} took it over.`;
  return { to, at, diagnosis: { class: 'message', code: MOVED_ON, cause, fix } };
}
