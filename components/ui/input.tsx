import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';
import { CONTROL } from './styles';

export function Input({ className, ...props }: ComponentProps<'input'>): ReactNode {
  return <input className={cn(CONTROL, 'h-8', className)} {...props} />;
}
