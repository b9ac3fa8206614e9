import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { EventLog } from '@/components/events/event-log';

export const metadata: Metadata = { title: 'Events' };

export default function EventsPage(): ReactNode {
  return <EventLog />;
}
