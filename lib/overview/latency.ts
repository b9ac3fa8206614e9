/** Each step of the histogram is 9 % longer than the last, so its middle is within 5 % of all that it holds. */
const STEPS_PER_DOUBLING = 8;

/** SQL for the step that a delivered row falls in. Unlike percentiles, steps can be added up. */
export const LATENCY_STEP = `round(
  ln(greatest(date_part('epoch', finished_at - created_at) * 1000, 1)) * ${STEPS_PER_DOUBLING / Math.LN2}
)::int`;

/** The least latency that `share` of the deliveries kept to, from their counts by step. */
export function percentileMs(histogram: Map<number, number>, share: number): number | null {
  const steps = [...histogram].sort(([a], [b]) => a - b);
  let left = Math.ceil(share * steps.reduce((sum, [, count]) => sum + count, 0));
  const found = steps.find(([, count]) => (left -= count) <= 0);
  return found ? Math.round(2 ** (found[0] / STEPS_PER_DOUBLING)) : null;
}
