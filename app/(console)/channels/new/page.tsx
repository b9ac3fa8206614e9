import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewChannel } from '@/components/channels/new-channel';

export const metadata: Metadata = { title: 'Add a channel' };

export default function Page(): ReactNode {
  return <NewChannel />;
}
