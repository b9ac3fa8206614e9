import { cva, type VariantProps } from 'class-variance-authority';
import { LoaderCircle } from 'lucide-react';
import { Slot } from 'radix-ui';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { cn } from './cn';

export const buttonVariants = cva(
  'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-[13px] font-medium whitespace-nowrap select-none disabled:pointer-events-none disabled:opacity-50 [&_svg]:size-4 [&_svg]:shrink-0',
  {
    variants: {
      variant: {
        default: 'bg-primary text-primary-foreground shadow-xs hover:bg-primary/85',
        outline: 'border border-input bg-card shadow-xs hover:bg-muted',
        secondary: 'bg-accent hover:bg-accent/70',
        ghost: 'text-muted-foreground hover:bg-accent hover:text-foreground',
        destructive: 'bg-critical text-background shadow-xs hover:bg-critical/90',
        link: 'link',
      },
      size: {
        default: 'h-8 px-3',
        sm: 'h-7 px-2.5 text-xs [&_svg]:size-3.5',
        lg: 'h-10 px-4 text-sm',
        icon: 'size-8',
        'icon-sm': 'size-7 [&_svg]:size-3.5',
      },
    },
    defaultVariants: { variant: 'default', size: 'default' },
  },
);

export interface ButtonProps extends ComponentProps<'button'>, VariantProps<typeof buttonVariants> {
  asChild?: boolean;
  /** Ignores presses and puts a spinner in place of its icon. Unlike a disabled button, it keeps the focus. */
  pending?: boolean;
}

/** Enter in a field clicks the form's submit button, so this stops that too. */
const BUSY = { 'aria-disabled': true, onClick: (event: MouseEvent) => event.preventDefault() };

export function Button({
  className,
  variant,
  size,
  asChild,
  pending,
  disabled,
  children,
  ...props
}: ButtonProps): ReactNode {
  const classes = cn(
    buttonVariants({ variant, size }),
    pending && 'pointer-events-none opacity-50 [&>svg+svg]:hidden',
    className,
  );
  if (asChild)
    return (
      <Slot.Root className={classes} {...props}>
        {children}
      </Slot.Root>
    );
  return (
    <button type="button" className={classes} disabled={disabled} {...props} {...(pending && BUSY)}>
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}
