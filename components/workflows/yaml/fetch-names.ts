import { fetchApi } from '@/components/common/api';
import type { Page } from '@/lib/platform/paging';
import type { ReferencedSection } from '@/lib/workflows/steps/definition';
import type { Named } from './names';

export async function fetchNames(section: ReferencedSection): Promise<Named[]> {
  const path = `/${section.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const items: Named[] = [];
  for (let cursor: string | null = ''; cursor !== null;) {
    const page: Page<Named> = await fetchApi(path, { limit: 200, cursor });
    items.push(...page.data);
    cursor = page.nextCursor;
  }
  return items;
}
