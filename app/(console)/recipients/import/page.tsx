import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ImportPage } from '@/components/recipients/import-page';

export const metadata: Metadata = { title: 'Import recipients' };

export default function Page(): ReactNode {
  return <ImportPage />;
}
