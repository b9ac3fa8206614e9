import { cva, type VariantProps } from 'class-variance-authority';
import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

const badgeVariants = cva(
  'inline-flex h-5.5 w-fit shrink-0 items-center gap-1 rounded-md px-1.5 align-middle text-xs font-medium whitespace-nowrap [&_svg]:size-3.5 [&_svg]:shrink-0',
  {
    variants: {
      variant: {
        neutral: 'bg-accent text-muted-foreground',
        outline: 'border text-muted-foreground',
        critical: 'bg-critical-soft text-critical',
        warning: 'bg-warning-soft text-warning',
        info: 'bg-info-soft text-info',
        success: 'bg-success-soft text-success',
      },
    },
    defaultVariants: { variant: 'neutral' },
  },
);

export function Badge({
  className,
  variant,
  ...props
}: ComponentProps<'span'> & VariantProps<typeof badgeVariants>): ReactNode {
  return <span className={cn(badgeVariants({ variant }), className)} {...props} />;
}
