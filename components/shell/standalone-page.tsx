import type { ReactNode } from 'react';
import { Logo } from './logo';

/** A page without the console round it: signing in, setting up, errors. */
export function StandalonePage({
  title,
  description,
  children,
}: {
  title: string;
  description?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center bg-sidebar px-4 pt-[14dvh] pb-8">
      <div className="flex w-full max-w-sm flex-col gap-6 rounded-xl border bg-card p-6 shadow-xs sm:p-8">
        <div className="flex flex-col gap-1.5">
          <Logo className="mb-3 size-9" />
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="text-muted-foreground">{description}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}
