import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { isRedrawAfterAction } from '@/app/(auth)/cookies';
import { sessionContext } from '@/app/session';
import { JoinButton, JoinWithPasswordForm, NewAccountForm } from '@/components/auth/join-forms';
import { LinkButton } from '@/components/auth/link-button';
import { SignInChoices } from '@/components/auth/sign-in-choices';
import { StandalonePage } from '@/components/shell/standalone-page';
import { readInvitation } from '@/lib/people/accept-invitation';
import { signInMethods } from '@/lib/people/single-sign-on/stored';
import { currentRuntime } from '@/lib/platform/runtime';

export const metadata: Metadata = { title: 'Invitation' };

export default async function InvitationPage({
  searchParams,
}: {
  searchParams: Promise<{ token?: unknown }>;
}): Promise<ReactNode> {
  const [query, context] = [await searchParams, await sessionContext()];
  const token = typeof query.token === 'string' ? query.token.trim() : '';
  const runtime = currentRuntime();
  const offer = await readInvitation(runtime, token);
  if (!offer) {
    if (context && (await isRedrawAfterAction())) redirect('/');
    return (
      <StandalonePage
        title="This invitation no longer works"
        description="It was used, revoked or cut short, or it has expired. If you have not joined yet, ask an admin for a new one."
      >
        <LinkButton href="/">{context ? 'Open Tocsin' : 'Sign in'}</LinkButton>
      </StandalonePage>
    );
  }

  const { email, role, workspaceName, invitedBy, userId } = offer;
  const JoinForm = userId ? JoinWithPasswordForm : NewAccountForm;
  return (
    <StandalonePage
      title={`Join ${workspaceName}`}
      description={
        <span className="wrap-anywhere">
          {invitedBy} has invited {email} to Tocsin, with the {role} role.
        </span>
      }
    >
      {userId && userId === context?.actor.id ? (
        <JoinButton token={token} />
      ) : (
        <SignInChoices
          methods={await signInMethods(runtime.db)}
          publicUrl={runtime.settings.publicUrl}
          next={`/invitation?token=${token}`}
        >
          <JoinForm token={token} email={email} />
        </SignInChoices>
      )}
    </StandalonePage>
  );
}
