import { CircleAlert } from 'lucide-react';
import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { isRedrawAfterAction } from '@/app/(auth)/cookies';
import { sessionContext } from '@/app/session';
import { SignInChoices } from '@/components/auth/sign-in-choices';
import { SignInForm } from '@/components/auth/sign-in-form';
import { safeReturnPath } from '@/components/common/return-path';
import { StandalonePage } from '@/components/shell/standalone-page';
import { Alert } from '@/components/ui/alert';
import { needsSetup } from '@/lib/access/installation';
import { REFUSALS } from '@/lib/people/single-sign-on/schema';
import { signInMethods } from '@/lib/people/single-sign-on/stored';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'Sign in' };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown; error?: unknown }>;
}): Promise<ReactNode> {
  const query = await searchParams;
  const next = safeReturnPath(query.next);
  const refusal = Object.entries(REFUSALS).find(([key]) => key === query.error)?.[1];
  // An operator who is trying out single sign-on has a session, and must still see why it failed.
  if ((await sessionContext()) && (!refusal || (await isRedrawAfterAction()))) redirect(next);
  const runtime = currentRuntime();
  if (await needsSetup(runtime)) redirect('/setup');
  return (
    <StandalonePage title="Sign in to Tocsin">
      {refusal && (
        <Alert role="alert" variant="critical">
          <CircleAlert />
          {refusal}
        </Alert>
      )}
      <SignInChoices
        methods={await signInMethods(runtime.db)}
        publicUrl={runtime.settings.publicUrl}
        next={next}
      >
        <SignInForm />
      </SignInChoices>
    </StandalonePage>
  );
}
