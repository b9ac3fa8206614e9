import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { START_PATH } from '@/lib/people/single-sign-on/schema';
import type { SignInMethods } from '@/lib/people/single-sign-on/stored';

interface SignInChoicesProps {
  methods: SignInMethods;
  /** Single sign-on ends at this address, so its cookies must be set there too. */
  publicUrl: string;
  next: string;
  /** The form that takes a password. */
  children: ReactNode;
}

export function SignInChoices({ methods, publicUrl, next, children }: SignInChoicesProps): ReactNode {
  const { singleSignOn, passwords } = methods;
  if (!singleSignOn) return children;
  return (
    <div className="flex flex-col gap-4">
      <Button asChild size="lg" variant={passwords ? 'outline' : 'default'}>
        <a href={`${publicUrl}${START_PATH}?${new URLSearchParams({ next }).toString()}`}>
          <span className="truncate">Continue with {singleSignOn}</span>
        </a>
      </Button>
      {passwords && (
        <>
          <p className="flex items-center gap-3 text-xs text-muted-foreground before:h-px before:flex-1 before:bg-border after:h-px after:flex-1 after:bg-border">
            or
          </p>
          {children}
        </>
      )}
    </div>
  );
}
