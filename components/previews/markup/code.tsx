import type { ReactElement, ReactNode } from 'react';

export function InlineCode({ children }: { children?: ReactNode }): ReactElement {
  return <code className="rounded bg-neutral-500/15 px-1 font-mono text-[0.85em]">{children}</code>;
}

export function CodeBlock({ children }: { children?: ReactNode }): ReactElement {
  return (
    <span className="my-1 block rounded bg-neutral-500/15 p-2 font-mono text-xs whitespace-pre-wrap *:bg-transparent *:p-0 *:text-xs">
      {children}
    </span>
  );
}
