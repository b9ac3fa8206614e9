import type { ReactNode } from 'react';
import { FreshTokenProvider } from '@/components/sources/fresh-token';

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <FreshTokenProvider>{children}</FreshTokenProvider>;
}
