const slots = globalThis as { tocsinBasePath?: string };

/** The path of the public address, such as `/ops`, or nothing at the root. */
export function basePathOf(publicUrl: string): string {
  return new URL(publicUrl).pathname.replace(/\/$/, '');
}

/** For Next's bundle on the server. In the browser the build's chunk loader sets it. */
export function provideBasePath(basePath: string): void {
  slots.tocsinBasePath = basePath;
}

/**
 * A path as the browser must ask for it. Next's links, router and `redirect` add the base path by themselves,
 * and the web process adds it to a `Location` header.
 */
export function serverPath(path: string): string {
  return `${slots.tocsinBasePath ?? ''}${path}`;
}
