'use client';

import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface DisclosureProps {
  title: string;
  startsOpen?: boolean;
  children: ReactNode;
}

/** Its fields stay in the form while it is closed. */
export function Disclosure({ title, startsOpen, children }: DisclosureProps): ReactNode {
  // Fixed at the start, so that it does not close while someone is emptying a field in it.
  const [open] = useState(startsOpen);
  return (
    <details open={open} className="[&[open]>summary>svg]:rotate-90">
      <summary className="-ml-1 flex h-6 w-fit list-none items-center gap-1 rounded-sm text-[13px] font-medium text-muted-foreground hover:text-foreground">
        <ChevronRight className="size-4 transition-transform" />
        {title}
      </summary>
      <div className="mt-3 flex flex-col gap-4">{children}</div>
    </details>
  );
}
