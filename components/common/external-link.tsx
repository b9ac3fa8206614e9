import { ArrowUpRight } from 'lucide-react';
import type { ReactNode } from 'react';

export function ExternalLink({ href, children = href }: { href: string; children?: ReactNode }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noreferrer" className="link">
      {children}
      <ArrowUpRight className="ml-0.5 inline size-3.5 text-muted-foreground" />
    </a>
  );
}
