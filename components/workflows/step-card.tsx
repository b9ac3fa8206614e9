'use client';

import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

interface StepCardProps {
  /** For `revealStep`. */
  stepId: string;
  title: string;
  summary: ReactNode;
  /** The person may still fold or unfold it. */
  open?: boolean;
  /** Buttons at the end of the first line. */
  controls?: ReactNode;
  children: ReactNode;
}

/** One step in a list: a line that unfolds. What it holds stays mounted while it is folded. */
export function StepCard({ stepId, title, summary, open, controls, children }: StepCardProps): ReactNode {
  return (
    <li aria-label={title} className="@container relative rounded-lg border bg-card">
      <details data-step={stepId} open={open} className="scroll-my-20 [&[open]>summary>svg]:rotate-90">
        <summary
          className={cn(
            'flex min-h-12 cursor-pointer list-none items-center gap-2 rounded-lg py-1.5 pr-3 pl-2 -outline-offset-2 hover:bg-muted/60',
            controls && 'pr-26',
          )}
        >
          <ChevronRight className="size-4 shrink-0 text-muted-foreground transition-transform" />
          <span className="flex min-w-0 flex-1 justify-between gap-x-3 @max-md:flex-col @md:items-center">
            <span className="font-medium wrap-anywhere">{title}</span>
            <span className="flex shrink-0 items-center gap-2.5 text-xs text-muted-foreground">
              {summary}
            </span>
          </span>
        </summary>
        <div className="flex flex-col gap-4 border-t p-3 empty:hidden sm:p-4">{children}</div>
      </details>
      {controls && <div className="absolute top-2 right-1 flex">{controls}</div>}
    </li>
  );
}
