'use client';

import { createContext, type ReactNode, use, useState } from 'react';
import type { SourceWithToken } from '@/lib/sources/schema';

type FreshToken = [fresh: SourceWithToken | undefined, keep: (source: SourceWithToken) => void];

const FreshTokenContext = createContext<FreshToken>([undefined, () => undefined]);

/** Holds a token that was just made, in memory alone, until the person leaves the Sources pages. */
export function FreshTokenProvider({ children }: { children: ReactNode }): ReactNode {
  return <FreshTokenContext value={useState<SourceWithToken>()}>{children}</FreshTokenContext>;
}

export function useFreshToken(): FreshToken {
  return use(FreshTokenContext);
}
