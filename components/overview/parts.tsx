import Link from 'next/link';
import { type ReactNode, useId } from 'react';
import { cn } from '@/components/ui/cn';

export const PANEL_GRID = 'grid grid-cols-1 gap-3';

export function ViewAll({ href, of }: { href: string; of: string }): ReactNode {
  return (
    <Link href={href} prefetch={false} className="relative shrink-0 link text-[13px] text-muted-foreground">
      View all<span className="sr-only"> {of}</span>
    </Link>
  );
}

interface PanelProps {
  title: string;
  /** Beside the title: a link, or what the numbers count. */
  aside?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Panel({ title, aside, className, children }: PanelProps): ReactNode {
  const id = useId();
  return (
    <section
      aria-labelledby={id}
      className={cn('flex flex-col gap-2 rounded-lg border bg-card px-4 py-3', className)}
    >
      <div className="flex items-baseline justify-between gap-4 text-xs text-muted-foreground">
        <h3 id={id} className="text-[13px] font-medium text-foreground">
          {title}
        </h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** Stands in a panel that has nothing to show. */
export function Nothing({ children }: { children: ReactNode }): ReactNode {
  return <p className="text-[13px] text-muted-foreground">{children}</p>;
}

export function Figures({ children }: { children: ReactNode }): ReactNode {
  return <ul className="-mx-2 flex flex-wrap gap-x-2 gap-y-1">{children}</ul>;
}

/** A number that leads to the list behind it. A null value is one that there was nothing to measure for. */
export function Figure({
  label,
  value,
  href,
}: {
  label: string;
  value: string | null;
  href: string;
}): ReactNode {
  return (
    <li>
      <Link href={href} prefetch={false} className="flex flex-col rounded-md px-2 py-0.5 hover:bg-muted">
        <span className="text-lg leading-6 font-semibold tracking-tight tabular-nums">{value ?? '–'}</span>{' '}
        <span className="text-xs text-muted-foreground">{label}</span>
      </Link>
    </li>
  );
}
