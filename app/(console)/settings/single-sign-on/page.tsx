import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { SingleSignOn } from '@/components/single-sign-on/single-sign-on';

export const metadata: Metadata = { title: 'Single sign-on' };

export default function SingleSignOnPage(): ReactNode {
  return <SingleSignOn />;
}
