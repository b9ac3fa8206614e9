import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';

export function LinkButton({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Button asChild size="lg">
      <Link href={href} prefetch={false}>
        {children}
      </Link>
    </Button>
  );
}
