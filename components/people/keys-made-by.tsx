'use client';

import type { ReactNode } from 'react';
import { useAllPages } from '@/components/common/use-all-pages';
import type { ApiKeyView } from '@/lib/access/api-key-schema';
import { plural } from '@/lib/platform/text';

const MOST_NAMED = 5;

/** For a dialog's description. Keys outlast their maker, since ending one would drop the alerts that it brings. */
export function KeysMadeBy({ personId }: { personId: string }): ReactNode {
  const { data, hasMore } = useAllPages<ApiKeyView>('/api-keys');
  if (!data || hasMore) return <span className="mt-2 block">API keys that they made go on working.</span>;
  const names = data
    .filter(({ createdBy, status }) => createdBy.id === personId && status === 'active')
    .map(({ name }) => `“${name}”`);
  if (names.length === 0) return <span className="mt-2 block">They made no API key that still works.</span>;
  const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), 'others'] : names;
  return (
    <span className="mt-2 block font-medium wrap-anywhere text-foreground">
      They made {plural(names.length, 'API key')} that will go on working until revoked under API keys:{' '}
      {new Intl.ListFormat('en').format(shown)}.
    </span>
  );
}
