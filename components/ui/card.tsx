import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Card({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return (
    <div className={cn('flex min-w-0 flex-col gap-4 rounded-lg border bg-card py-4', className)} {...props} />
  );
}

export function CardHeader({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('flex flex-col gap-0.5 px-4', className)} {...props} />;
}

export function CardTitle({ className, ...props }: ComponentProps<'h2'>): ReactNode {
  return <h2 className={cn('font-semibold', className)} {...props} />;
}

export function CardDescription({ className, ...props }: ComponentProps<'p'>): ReactNode {
  return <p className={cn('text-[13px] text-muted-foreground', className)} {...props} />;
}

export function CardContent({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('px-4', className)} {...props} />;
}
