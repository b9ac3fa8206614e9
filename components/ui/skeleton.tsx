import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Skeleton({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('animate-pulse rounded-md bg-accent', className)} {...props} />;
}
