'use client';

import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import type { Selection } from './use-selection';
import { useShortcut } from './use-shortcut';

/** Floats over the page while rows are selected, so that the rows do not move under the pointer. */
export function SelectionBar({
  selection,
  children,
}: {
  selection: Selection<unknown>;
  children: ReactNode;
}): ReactNode {
  const count = selection.rows.length;
  useShortcut('Escape', selection.clear, { enabled: count > 0 });
  if (count === 0) return null;
  return (
    <div
      role="group"
      aria-label="Selection"
      className="sticky bottom-4 z-20 mx-auto flex flex-wrap items-center justify-center gap-2 rounded-xl border bg-popover p-2 shadow-lg"
    >
      <span className="flex items-center gap-1 pr-1 text-[13px] font-medium tabular-nums">
        <Button variant="ghost" size="icon-sm" aria-label="Clear selection" onClick={selection.clear}>
          <X />
        </Button>
        {count} selected
      </span>
      <div className="flex gap-2">{children}</div>
    </div>
  );
}
