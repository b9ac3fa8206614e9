import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PolicyPage } from '@/components/escalation/policy-pages';

export const metadata: Metadata = { title: 'Escalation policy' };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  return <PolicyPage id={(await params).id} />;
}
