const SEPARATOR = 0xff;
const encoder = new TextEncoder();

/** Prometheus's own hash of a label set (64-bit FNV-1a), so an alert has one key whether or not it is sent along. */
export function fingerprintOf(labels: Record<string, string>): string {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  // Multiplies by the prime 2^40 + 435 in halves, which is many times quicker than BigInt.
  const add = (byte: number): void => {
    low = (low ^ byte) >>> 0;
    const product = low * 435;
    high = (high * 435 + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  };
  for (const part of Object.entries(labels)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flat()) {
    encoder.encode(part).forEach(add);
    add(SEPARATOR);
  }
  return [high, low].map((half) => half.toString(16).padStart(8, '0')).join('');
}
