'use client';

import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';

interface MoveButtonsProps {
  name: string;
  index: number;
  count: number;
  onMove(to: number): void;
}

/** At either end a button is only marked as disabled, so that it keeps the keyboard's focus. */
export function MoveButtons({ name, index, count, onMove }: MoveButtonsProps): ReactNode {
  if (count < 2) return null;
  return [index - 1, index + 1].map((to) => {
    const possible = to >= 0 && to < count;
    return (
      <Button
        key={to - index}
        variant="ghost"
        size="icon"
        className="disabled:hidden aria-disabled:opacity-30"
        aria-label={`Move ${name} ${to < index ? 'up' : 'down'}`}
        aria-disabled={!possible}
        onClick={() => possible && onMove(to)}
      >
        {to < index ? <ArrowUp /> : <ArrowDown />}
      </Button>
    );
  });
}
