import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { InboxList } from '@/components/channels/inbox-list';

export const metadata: Metadata = { title: 'Inbox' };

export default function Page(): ReactNode {
  return <InboxList />;
}
