import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Button } from '@/components/ui/button';
import { currentRuntime } from '@/lib/platform/runtime';
import { describeLink } from '@/lib/verification/confirm';
import { confirmLinkAction } from './actions';

export const metadata: Metadata = { title: 'Confirm your address', robots: { index: false } };

export default async function VerifyAddressPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: unknown }>;
}): Promise<ReactNode> {
  const { token: given } = await searchParams;
  const token = typeof given === 'string' ? given : '';
  const link = await describeLink(currentRuntime(), token);

  if (link.status === 'unknown') {
    return (
      <StandalonePage
        title="This link does not work"
        description="It was cut short, or a newer one has replaced it. Open the newest mail, or ask for another."
      />
    );
  }
  const [address, workspace] = [link.address, link.workspaceName].map((text) => (
    <strong key={text} className="font-medium wrap-anywhere text-foreground">
      {text}
    </strong>
  ));
  if (link.status === 'expired') {
    return (
      <StandalonePage
        title="This link has expired"
        description={
          <>
            Ask an admin of the workspace {workspace} to send a new one to {address}.
          </>
        }
      />
    );
  }
  if (link.status === 'verified') {
    return (
      <StandalonePage
        title="Address confirmed"
        description={
          <>
            The workspace {workspace} can now send alerts to {address}. You can close this page.
          </>
        }
      />
    );
  }
  return (
    <StandalonePage
      title="Confirm your address"
      description={
        <>
          The Tocsin workspace {workspace} wants to send alerts to {address}. If you did not expect this,
          close this page.
        </>
      }
    >
      <form action={confirmLinkAction}>
        <input type="hidden" name="token" value={token} />
        <Button type="submit" size="lg" className="w-full">
          Confirm this address
        </Button>
      </form>
    </StandalonePage>
  );
}
