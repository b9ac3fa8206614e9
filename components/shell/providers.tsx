'use client';

import { QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { ThemeProvider } from 'next-themes';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import { type ReactNode, useState } from 'react';
import { ApiError } from '@/components/common/api';
import { Toaster } from '@/components/ui/sonner';

function createQueryClient(): QueryClient {
  const isRefusal = (error: Error): boolean =>
    error instanceof ApiError && error.status >= 400 && error.status < 500;
  return new QueryClient({
    queryCache: new QueryCache({
      onError(error) {
        // The session has ended. The server answers a reload with the sign-in page and the way back here.
        if (error instanceof ApiError && error.status === 401) location.reload();
      },
    }),
    defaultOptions: {
      // A console on this machine or network works while the browser believes itself offline.
      queries: { networkMode: 'always', retry: (failures, error) => failures < 1 && !isRefusal(error) },
    },
  });
}

export function Providers({ nonce, children }: { nonce?: string; children: ReactNode }): ReactNode {
  const [queryClient] = useState(createQueryClient);
  return (
    <ThemeProvider attribute="class" disableTransitionOnChange nonce={nonce}>
      <QueryClientProvider client={queryClient}>
        <NuqsAdapter>{children}</NuqsAdapter>
        <Toaster />
      </QueryClientProvider>
    </ThemeProvider>
  );
}
