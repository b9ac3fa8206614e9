import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RepeatSettings } from '@/components/noise/repeat-settings';

export const metadata: Metadata = { title: 'Repeats and flapping' };

export default function Page(): ReactNode {
  return <RepeatSettings />;
}
