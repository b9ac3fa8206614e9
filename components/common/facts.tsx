import type { ReactNode } from 'react';

export function Facts({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="grid grid-cols-[7rem_minmax(0,1fr)] items-baseline gap-x-3 gap-y-2 text-[13px]">
      {children}
    </dl>
  );
}

/** Left out when it has no value. */
export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (!children && children !== 0) return null;
  return (
    <>
      <dt className="wrap-anywhere text-muted-foreground">{label}</dt>
      <dd className="wrap-anywhere whitespace-pre-wrap">{children}</dd>
    </>
  );
}
