import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { IncidentList } from '@/components/incidents/incident-list';

export const metadata: Metadata = { title: 'Incidents' };

export default function IncidentsPage(): ReactNode {
  return <IncidentList />;
}
