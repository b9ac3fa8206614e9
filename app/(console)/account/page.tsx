import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { requireContext } from '@/app/session';
import { Account } from '@/components/account/account';
import { getAccount } from '@/lib/people/account';

export const metadata: Metadata = { title: 'Your account' };

export default async function AccountPage(): Promise<ReactNode> {
  return <Account {...await getAccount(await requireContext())} />;
}
