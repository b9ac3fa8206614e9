import type { ReactNode } from 'react';
import { Kbd } from '@/components/ui/kbd';

/** A page's shortcuts. Keys that share a meaning are separated by spaces. */
export function KeyHints({ keys }: { keys: Record<string, string> }): ReactNode {
  return (
    <p className="-mt-2 flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted-foreground max-md:hidden">
      {Object.entries(keys).map(([names, meaning]) => (
        <span key={names} className="flex items-center gap-1">
          {names.split(' ').map((name) => (
            <Kbd key={name} aria-hidden={false}>
              {name}
            </Kbd>
          ))}
          {meaning}
        </span>
      ))}
    </p>
  );
}
