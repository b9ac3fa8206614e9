import Link from 'next/link';
import type { ReactNode } from 'react';
import { serverPath } from '@/components/common/api';
import { ExternalLink } from '@/components/common/external-link';

/** Results are only ever drawn in the browser. A link into this console stays in its tab. */
export function ResultLink({ url, children }: { url: string | null; children: ReactNode }): ReactNode {
  if (!url) return children;
  const root = location.origin + serverPath('/');
  if (!url.startsWith(root)) return <ExternalLink href={url}>{children}</ExternalLink>;
  return (
    <Link className="link" prefetch={false} href={`/${url.slice(root.length).replace(/^[/\\]+/, '')}`}>
      {children}
    </Link>
  );
}
