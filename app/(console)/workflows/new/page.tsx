import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NewWorkflow } from '@/components/workflows/editor-pages';

export const metadata: Metadata = { title: 'Add a workflow' };

export default function Page(): ReactNode {
  return <NewWorkflow />;
}
