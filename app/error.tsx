'use client';

import type { ReactNode } from 'react';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Button } from '@/components/ui/button';

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  const description = error.digest
    ? `The server’s log has the cause, under the digest ${error.digest}.`
    : 'The fault was in this browser tab. Its developer console has the cause.';
  return (
    <StandalonePage title="This page could not be shown" description={description}>
      <Button size="lg" onClick={() => location.reload()}>
        Reload
      </Button>
    </StandalonePage>
  );
}
