import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { CONTROL } from './styles';

export function Textarea({ className, ...props }: ComponentProps<'textarea'>): ReactNode {
  return (
    <textarea
      className={cn(CONTROL, 'field-sizing-content max-h-80 min-h-16 py-1.5', className)}
      {...props}
    />
  );
}
