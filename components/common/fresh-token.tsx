'use client';

import { createContext, type ReactNode, use, useState } from 'react';

/** With the id of the source or monitor that it belongs to. */
export interface FreshToken {
  id: string;
  url: string;
  token: string;
}

type Held = [fresh: FreshToken | undefined, keep: (fresh: FreshToken) => void];

const FreshTokenContext = createContext<Held>([undefined, () => undefined]);

/** Holds a token that was just made, in memory alone, until the person leaves the pages below it. */
export function FreshTokenProvider({ children }: { children: ReactNode }): ReactNode {
  return <FreshTokenContext value={useState<FreshToken>()}>{children}</FreshTokenContext>;
}

/** The token of this source or monitor, if it was just made and is still the current one. */
export function useFreshToken({
  id,
  tokenHint,
}: {
  id: string;
  tokenHint: string | null;
}): FreshToken | undefined {
  const [held] = use(FreshTokenContext);
  return held?.id === id && tokenHint && held.token.endsWith(tokenHint) ? held : undefined;
}

/** Takes what was saved, and keeps its token if it has one. */
export function useKeepToken(): (saved: Partial<FreshToken>) => void {
  const [, keep] = use(FreshTokenContext);
  return ({ id, url, token }) => {
    if (id && url && token) keep({ id, url, token });
  };
}
