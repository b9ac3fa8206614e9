/** A segment that some server or proxy might read as a step to another place. */
function isAmbiguous(segment: string): boolean {
  try {
    return /^\.{0,2}(;|$)|[/\\%]/.test(decodeURIComponent(segment));
  } catch {
    return true;
  }
}

/** Whether `path` is one of the prefixes or lies below one. Whole segments are compared, as they were sent. */
export function isUnderPrefix(path: string, prefixes: string[]): boolean {
  const plain = path.toLowerCase().replace(/\/$/, '');
  if (plain.split('/').slice(1).some(isAmbiguous)) return false;
  return prefixes.some((prefix) => `${plain}/`.startsWith(`${prefix}/`));
}
