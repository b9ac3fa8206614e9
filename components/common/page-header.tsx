import { ChevronLeft } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** The page's actions. */
  children?: ReactNode;
}

/** The layout stacks and spaces a page's parts, so a page is this followed by its content. */
export function PageHeader({ title, description, back, children }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-col gap-2">
      {back && (
        <Link
          href={back.href}
          className="-ml-1 flex h-6 w-fit items-center gap-0.5 rounded-sm text-[13px] text-muted-foreground hover:text-foreground"
        >
          <ChevronLeft className="size-4" />
          {back.label}
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="flex min-w-0 flex-1 basis-64 flex-col gap-1">
          <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {description && <div className="text-[13px] text-muted-foreground">{description}</div>}
        </div>
        {children && <div className="flex flex-wrap items-center gap-2 empty:hidden">{children}</div>}
      </div>
    </header>
  );
}
