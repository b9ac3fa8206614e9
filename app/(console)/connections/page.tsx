import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { CapabilityList } from '@/components/connections/capability-list';
import { ConnectionList } from '@/components/connections/connection-list';

export const metadata: Metadata = { title: 'Connections' };

export default function Page(): ReactNode {
  return (
    <>
      <ConnectionList />
      <CapabilityList />
    </>
  );
}
