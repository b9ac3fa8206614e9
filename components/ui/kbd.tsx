import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Kbd({ className, ...props }: ComponentProps<'kbd'>): ReactNode {
  return (
    <kbd
      aria-hidden
      className={cn(
        'inline-flex h-4.5 min-w-4.5 items-center justify-center rounded-sm border border-current/25 px-1 font-sans text-[11px] font-normal max-md:hidden',
        className,
      )}
      {...props}
    />
  );
}
