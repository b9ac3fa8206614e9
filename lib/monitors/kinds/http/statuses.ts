/** Reads `200`, `200-299` or `2xx`. */
export function parseStatusRange(text: string): [least: number, most: number] | undefined {
  const spelledOut = text.trim().replace(/^([1-5])xx$/i, (_, digit: string) => `${digit}00-${digit}99`);
  const [, least, most = least] = /^([1-5]\d\d)(?:\s*[-–]\s*([1-5]\d\d))?$/.exec(spelledOut) ?? [];
  return Number(least) <= Number(most) ? [Number(least), Number(most)] : undefined;
}

export function isAccepted(status: number, ranges: string[]): boolean {
  return ranges.map(parseStatusRange).some((range) => range && status >= range[0] && status <= range[1]);
}
