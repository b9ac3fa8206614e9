import Link from 'next/link';
import type { ReactNode } from 'react';
import { idSchema } from '@/lib/platform/schema-parts';

export const DELETED_SOURCE = 'A deleted source';

/** Where an event or an incident came from. */
export function SourceLink({ source, sourceName }: { source: string; sourceName: string | null }): ReactNode {
  if (sourceName === null || !idSchema.safeParse(source).success) return sourceName ?? DELETED_SOURCE;
  return (
    <Link className="link" href={`/sources/${source}`} prefetch={false}>
      {sourceName}
    </Link>
  );
}
