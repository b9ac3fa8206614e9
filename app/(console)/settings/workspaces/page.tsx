import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AllWorkspaces } from '@/components/workspaces/all-workspaces';

export const metadata: Metadata = { title: 'All workspaces' };

export default function AllWorkspacesPage(): ReactNode {
  return <AllWorkspaces />;
}
