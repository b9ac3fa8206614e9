import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { WorkspaceSettings } from '@/components/settings/workspace-settings';

export const metadata: Metadata = { title: 'Settings' };

export default function WorkspacePage(): ReactNode {
  return <WorkspaceSettings />;
}
