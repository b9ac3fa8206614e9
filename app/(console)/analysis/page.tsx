import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AnalysisLog } from '@/components/analysis/analysis-log';
import { ProviderList } from '@/components/analysis/provider-list';

export const metadata: Metadata = { title: 'Analysis' };

export default function Page(): ReactNode {
  return (
    <>
      <ProviderList />
      <AnalysisLog />
    </>
  );
}
