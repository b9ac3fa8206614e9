import { createAuto } from './auto';
import { tocsin } from './tocsin';
import type { SourceKind, SourceRequest } from './types';

/** In the order in which they are tried: formats with telling marks first, the loosest last. */
const FORMATS: readonly SourceKind[] = [tocsin];

export function detectKind(request: SourceRequest): SourceKind | undefined {
  return FORMATS.find((kind) => kind.detect(request));
}

/** In the order in which they are offered. */
export const SOURCE_KINDS: readonly SourceKind[] = [
  createAuto(detectKind),
  ...FORMATS.toSorted((a, b) => a.name.localeCompare(b.name, 'en')),
];

export function findSourceKind(id: string): SourceKind | undefined {
  return SOURCE_KINDS.find((kind) => kind.id === id);
}
