import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { IncidentScreen } from '@/components/incidents/incident-screen';

export const metadata: Metadata = { title: 'Incident' };

export default async function IncidentPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  return <IncidentScreen idOrNumber={(await params).id} />;
}
