'use client';

import type { ReactNode } from 'react';
import { signOutAction } from '@/app/(auth)/actions';
import { useServerAction } from '@/components/common/use-server-action';
import { Button } from '@/components/ui/button';

export function SignOutButton(): ReactNode {
  const signOut = useServerAction(signOutAction);
  return (
    <Button variant="outline" size="lg" pending={signOut.isPending} onClick={() => void signOut.run()}>
      Sign out
    </Button>
  );
}
