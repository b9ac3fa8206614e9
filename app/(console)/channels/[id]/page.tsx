import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ChannelPage } from '@/components/channels/channel-page';

export const metadata: Metadata = { title: 'Channel' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <ChannelPage key={id} id={id} />;
}
