import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EditWorkflow } from '@/components/workflows/editor-pages';

export const metadata: Metadata = { title: 'Edit workflow' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <EditWorkflow id={(await params).id} />;
}
