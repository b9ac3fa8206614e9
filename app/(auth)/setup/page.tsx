import type { Metadata } from 'next';
import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { sessionContext } from '@/app/session';
import { SetupForm } from '@/components/auth/setup-form';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Button } from '@/components/ui/button';
import { isSetupToken, needsSetup } from '@/lib/access/installation';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'Set up' };

export default async function SetupPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: unknown }>;
}): Promise<ReactNode> {
  if (await sessionContext()) redirect('/');
  const { token } = await searchParams;
  const runtime = currentRuntime();

  if (!(await needsSetup(runtime))) {
    return (
      <StandalonePage
        title="Tocsin is already set up"
        description="A set-up link works once, and the first admin has been created."
      >
        <Button asChild size="lg">
          <Link href="/sign-in">Sign in</Link>
        </Button>
      </StandalonePage>
    );
  }
  if (typeof token === 'string' && (await isSetupToken(runtime.db, token))) {
    return (
      <StandalonePage title="Welcome to Tocsin" description="Create the first admin account.">
        <SetupForm token={token} />
      </StandalonePage>
    );
  }
  return (
    <StandalonePage
      title={token ? 'This set-up link does not work' : 'Tocsin needs its first admin'}
      description={
        token
          ? 'It was cut short, or a newer link has replaced it. Each start prints a new one in the terminal or log: open the newest.'
          : 'Open the set-up link that Tocsin printed in the terminal or log when it started. If it is lost, restart Tocsin for a new one.'
      }
    />
  );
}
