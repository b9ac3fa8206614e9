import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ConfigFilePage } from '@/components/config-file/config-file-page';

export const metadata: Metadata = { title: 'Config file' };

export default function Page(): ReactNode {
  return <ConfigFilePage />;
}
