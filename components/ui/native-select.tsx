import { ChevronDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { CONTROL } from './styles';

/** `className` sizes the whole control. */
export function NativeSelect({ className, ...props }: ComponentProps<'select'>): ReactNode {
  return (
    <div className={cn('relative', className)}>
      <select className={cn(CONTROL, 'h-8 appearance-none truncate pr-8')} {...props} />
      <ChevronDown className="pointer-events-none absolute top-2 right-2 size-4 text-muted-foreground" />
    </div>
  );
}
