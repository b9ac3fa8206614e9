import type { LucideIcon } from 'lucide-react';

export interface Entry {
  /** Unique in the palette, as labels need not be. */
  key: string;
  label: string;
  detail?: string;
  icon: LucideIcon;
  /** An address to go to, or something to do. */
  target: string | (() => unknown);
}

/** By heading, in the order shown. */
export type Groups = Record<string, Entry[]>;

/** Other words for the same thing. */
const SYNONYMS = new Map(Object.entries({ new: 'add', create: 'add', mute: 'silence' }));

/** Those that have every word, in any order. Ones that begin with what was typed come first. */
export function matching(entries: Entry[], typed: string): Entry[] {
  const text = typed.toLowerCase();
  const words = text.split(/\s+/);
  const begins = ({ label }: Entry): number => Number(label.toLowerCase().startsWith(text));
  return entries
    .filter(({ label, detail = '' }) => {
      const name = `${label} ${detail}`.toLowerCase();
      return words.every((word) => name.includes(word) || name.includes(SYNONYMS.get(word) ?? word));
    })
    .sort((a, b) => begins(b) - begins(a));
}
