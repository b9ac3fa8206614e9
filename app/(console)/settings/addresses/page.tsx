import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Addresses } from '@/components/addresses/addresses';

export const metadata: Metadata = { title: 'Addresses' };

export default function AddressesPage(): ReactNode {
  return <Addresses />;
}
