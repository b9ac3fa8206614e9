'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { PageHeader } from '@/components/common/page-header';
import { DataSourceForm } from './data-source-form';
import { BACK } from './looks';

export function NewDataSource(): ReactNode {
  const router = useRouter();
  return (
    <>
      <PageHeader title="Add a data source" back={BACK} />
      <DataSourceForm onSaved={({ id }) => router.replace(`/data-sources/${id}`)} />
    </>
  );
}
