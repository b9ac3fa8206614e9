import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RecipientList } from '@/components/recipients/recipient-list';

export const metadata: Metadata = { title: 'Recipients' };

export default function Page(): ReactNode {
  return <RecipientList />;
}
