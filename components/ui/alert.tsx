import { cva, type VariantProps } from 'class-variance-authority';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

const alertVariants = cva(
  'relative flex flex-col gap-1 rounded-lg border px-3 py-2.5 text-[13px] wrap-anywhere has-[>svg]:pl-9 [&>svg]:absolute [&>svg]:top-3 [&>svg]:left-3 [&>svg]:size-4',
  {
    variants: {
      variant: {
        neutral: 'bg-muted',
        critical: 'border-critical/25 bg-critical-soft text-critical',
        warning: 'border-warning/25 bg-warning-soft text-warning',
        info: 'border-info/25 bg-info-soft text-info',
        success: 'border-success/25 bg-success-soft text-success',
      },
    },
    defaultVariants: { variant: 'neutral' },
  },
);

/** Add `role="alert"` where it appears in answer to something that the person did. */
export function Alert({
  className,
  variant,
  ...props
}: ComponentProps<'div'> & VariantProps<typeof alertVariants>): ReactNode {
  return <div className={cn(alertVariants({ variant }), className)} {...props} />;
}

export function AlertTitle({ className, ...props }: ComponentProps<'p'>): ReactNode {
  return <p className={cn('font-medium', className)} {...props} />;
}

export function AlertDescription({ className, ...props }: ComponentProps<'div'>): ReactNode {
  return <div className={cn('flex flex-col items-start gap-1 text-foreground', className)} {...props} />;
}
