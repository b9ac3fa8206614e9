import type { ReactNode } from 'react';
import { FreshTokenProvider } from '@/components/common/fresh-token';

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return <FreshTokenProvider>{children}</FreshTokenProvider>;
}
