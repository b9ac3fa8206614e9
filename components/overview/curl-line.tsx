'use client';

import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { createApiKeyAction } from '@/app/(console)/settings/actions';
import { apiUrl } from '@/components/common/api';
import { CodeBlock } from '@/components/common/copy';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';
import type { EventInput } from '@/lib/events/schema';

const FIRST_ALERT: EventInput = {
  title: 'Disk almost full on db-1',
  severity: 'critical',
  status: 'firing',
  dedupKey: 'db-1/disk',
};

/** Uses the address in the browser, which is known to work from this person's machine. */
function curlLine(key: string): string {
  return [
    `curl '${location.origin}${apiUrl('/events')}'`,
    `-H 'Authorization: Bearer ${key}'`,
    `-H 'Content-Type: application/json'`,
    `-d '${JSON.stringify(FIRST_ALERT)}'`,
  ].join(' \\\n  ');
}

export function CurlLine({
  apiKey,
  onCreated,
}: {
  apiKey: string | undefined;
  onCreated(key: string): void;
}): ReactNode {
  const create = useServerAction(createApiKeyAction, {
    invalidates: ['api-keys'],
    onSuccess: ({ key }) => onCreated(key),
  });
  if (!apiKey) {
    return (
      <Button
        variant="outline"
        pending={create.isPending}
        onClick={() => void create.run({ name: 'First alert', role: 'responder' })}
      >
        <KeyRound />
        Create a key and show the command
      </Button>
    );
  }
  return (
    <>
      <CodeBlock code={curlLine(apiKey)} label="curl command" />
      <p className="text-xs text-muted-foreground">
        The key in it is shown only this once. It is listed under Settings as “First alert”.
      </p>
    </>
  );
}
