import type { ReactNode } from 'react';
import { cn } from '@/components/ui/cn';

export function Logo({ className }: { className?: string }): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 32 32" className={cn('size-6 shrink-0', className)}>
      <rect width="32" height="32" rx="7" className="fill-primary" />
      <path
        className="fill-primary-foreground"
        d="M16 6a7 7 0 0 0-7 7v4.5L7 21v1h18v-1l-2-3.5V13a7 7 0 0 0-7-7Zm-3 17.5a3 3 0 0 0 6 0Z"
      />
    </svg>
  );
}
