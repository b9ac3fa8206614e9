import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RecipientPage } from '@/components/recipients/recipient-page';

export const metadata: Metadata = { title: 'Recipient' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <RecipientPage key={id} id={id} />;
}
