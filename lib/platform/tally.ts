import type { Runtime } from './runtime';

export interface Total {
  name: string;
  /** Label values, joined with commas. */
  labels: string;
  value: number;
}

// In a fixed order, so that processes which add at once cannot deadlock.
const ADD = `
  INSERT INTO metric_totals (name, labels, value)
  SELECT * FROM json_to_recordset($1::json) AS r(name text, labels text, value float8) ORDER BY name, labels
  ON CONFLICT (name, labels) DO UPDATE SET value = metric_totals.value + excluded.value`;

function unsaved(runtime: Runtime): Map<string, Total> {
  return runtime.shared('tally', () => new Map<string, Total>());
}

/** Counts in memory, at no cost to the work that is counted. */
export function tally(runtime: Runtime, name: string, labels: string, amount = 1): void {
  const [totals, key] = [unsaved(runtime), `${name} ${labels}`];
  const total = totals.get(key);
  if (total) total.value += amount;
  else totals.set(key, { name, labels, value: amount });
}

/** Adds what this process has counted to the installation's totals. After a failure it is kept for the next time. */
export async function saveTally(runtime: Runtime): Promise<void> {
  const totals = [...unsaved(runtime).values()];
  if (totals.length === 0) return;
  unsaved(runtime).clear();
  try {
    await runtime.sql.execute(ADD, [JSON.stringify(totals)]);
  } catch (error) {
    for (const { name, labels, value } of totals) tally(runtime, name, labels, value);
    throw error;
  }
}
