import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { WorkflowPage } from '@/components/workflows/workflow-page';

export const metadata: Metadata = { title: 'Workflow' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <WorkflowPage id={(await params).id} />;
}
