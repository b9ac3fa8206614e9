import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ApiKeys } from '@/components/settings/api-keys';

export const metadata: Metadata = { title: 'API keys' };

export default function ApiKeysPage(): ReactNode {
  return <ApiKeys />;
}
