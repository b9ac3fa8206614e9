import { GeistMono } from 'geist/font/mono';
import { GeistSans } from 'geist/font/sans';
import type { Metadata } from 'next';
import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { NONCE_HEADER } from '@/components/common/return-path';
import { Providers } from '@/components/shell/providers';
import { serverPath } from '@/lib/platform/base-path';
import './globals.css';

export function generateMetadata(): Metadata {
  return {
    title: { default: 'Tocsin', template: '%s · Tocsin' },
    robots: { index: false },
    icons: serverPath('/icon.svg'),
  };
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Reading it also has every page drawn for its own request, as a nonce needs.
  const nonce = (await headers()).get(NONCE_HEADER) ?? undefined;
  return (
    // The theme's class is set by a script before React starts.
    <html lang="en" className={`${GeistSans.variable} ${GeistMono.variable}`} suppressHydrationWarning>
      <body>
        <Providers nonce={nonce}>{children}</Providers>
      </body>
    </html>
  );
}
