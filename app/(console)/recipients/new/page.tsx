import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewRecipient } from '@/components/recipients/recipient-page';

export const metadata: Metadata = { title: 'Add a recipient' };

export default function Page(): ReactNode {
  return <NewRecipient />;
}
