import type { ComponentProps, ReactNode } from 'react';
import { cn } from './cn';

export function Table({ className, ...props }: ComponentProps<'table'>): ReactNode {
  return <table className={cn('w-full text-[13px]', className)} {...props} />;
}

export function TableHeader({ className, ...props }: ComponentProps<'thead'>): ReactNode {
  return <thead className={cn('border-b bg-muted/60', className)} {...props} />;
}

export function TableBody({ className, ...props }: ComponentProps<'tbody'>): ReactNode {
  return <tbody className={cn('divide-y', className)} {...props} />;
}

export function TableRow({ className, ...props }: ComponentProps<'tr'>): ReactNode {
  return <tr className={cn('data-[state=selected]:bg-muted', className)} {...props} />;
}

export function TableHead({ className, ...props }: ComponentProps<'th'>): ReactNode {
  return (
    <th
      scope="col"
      className={cn(
        'h-8 px-2 text-left text-xs font-medium whitespace-nowrap text-muted-foreground first:pl-3 last:pr-3',
        className,
      )}
      {...props}
    />
  );
}

export function TableCell({ className, ...props }: ComponentProps<'td'>): ReactNode {
  return <td className={cn('h-10 px-2 first:pl-3 last:pr-3', className)} {...props} />;
}
