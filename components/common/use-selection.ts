import { useState } from 'react';

export interface Selection<Row> {
  rows: Row[];
  has(id: string): boolean;
  set(ids: string[], selected: boolean): void;
  clear(): void;
}

/** Only rows that are on show count, so a filter or a live update cannot leave unseen ones selected. */
export function useSelection<Row extends { id: string }>(shown: Row[] = []): Selection<Row> {
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  return {
    rows: shown.filter(({ id }) => ids.has(id)),
    has: (id) => ids.has(id),
    set: (changed, selected) =>
      setIds(
        (before) =>
          new Set(selected ? [...before, ...changed] : [...before].filter((id) => !changed.includes(id))),
      ),
    clear: () => setIds(new Set()),
  };
}
