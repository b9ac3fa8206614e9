import Link from 'next/link';
import type { ReactNode } from 'react';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Button } from '@/components/ui/button';

export default function NotFound(): ReactNode {
  return (
    <StandalonePage
      title="There is no such page"
      description="The address may be mistyped, or what it showed may have been deleted."
    >
      <Button asChild size="lg">
        <Link href="/">Go to the overview</Link>
      </Button>
    </StandalonePage>
  );
}
