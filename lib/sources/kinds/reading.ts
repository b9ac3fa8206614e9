import { shorten } from '@/lib/platform/text';
import type { Reading, SourceEvent } from './types';

export function found(event: SourceEvent): Reading {
  return { outcome: 'events', events: [event] };
}

export function ignored(reason: string): Reading {
  return { outcome: 'ignored', reason };
}

export function notUnderstood(reason: string): Reading {
  return { outcome: 'not-understood', reason };
}

/** A sender's word within a reason. */
export function quote(word: string | undefined): string {
  return `“${shorten(word ?? '', 80)}”`;
}
