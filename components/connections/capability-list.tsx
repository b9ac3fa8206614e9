'use client';

import type { ReactNode } from 'react';
import { type Column, DataTable } from '@/components/common/data-table';
import { Section } from '@/components/common/section';
import { useAllPages } from '@/components/common/use-all-pages';
import type { CapabilityView } from '@/lib/connections/schema';
import { CAPABILITY_WORDS, exploreHref } from './capabilities';

const COLUMNS: Column<CapabilityView>[] = [
  { header: 'Capability', primary: true, className: 'w-36', cell: ({ id }) => CAPABILITY_WORDS[id] },
  {
    header: 'Answered by',
    cell: ({ providers }) =>
      providers.map(({ name }) => name).join(', ') || (
        <span className="text-muted-foreground">Needs a connection</span>
      ),
  },
];

export function CapabilityList(): ReactNode {
  const capabilities = useAllPages<CapabilityView>('/capabilities');
  return (
    <Section
      title="What can be asked"
      description="By you, by a workflow’s context step, or through the API."
    >
      <DataTable
        label="Capabilities"
        rows={capabilities}
        columns={COLUMNS}
        rowHref={({ id }) => exploreHref(id)}
      />
    </Section>
  );
}
