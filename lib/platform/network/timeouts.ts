export const DEFAULT_TIMEOUT_MS = 10_000;

/** The usual time, and a second more for every full 200 kB. */
export function timeToSend(bytes: number): number {
  return DEFAULT_TIMEOUT_MS + Math.floor(bytes / 200_000) * 1000;
}
