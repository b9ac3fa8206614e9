import { type NextRequest, NextResponse } from 'next/server';
import { PATH_HEADER } from '@/components/common/return-path';

/** Tells the layout which address was asked for. It guards nothing: pages, actions and `lib` do that. */
export function proxy({ headers: given, nextUrl }: NextRequest): NextResponse {
  const headers = new Headers(given);
  headers.set(PATH_HEADER, nextUrl.pathname + nextUrl.search);
  return NextResponse.next({ request: { headers } });
}

export const config = {
  matcher: [
    { source: '/((?!api/|v2/|_next/|icon\\.svg).*)', missing: [{ type: 'header', key: 'next-action' }] },
  ],
};
