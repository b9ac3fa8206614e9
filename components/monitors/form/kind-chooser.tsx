import Link from 'next/link';
import type { ReactNode } from 'react';
import type { MonitorKindView } from '@/lib/monitors/schema';
import { iconOfKind } from './kind-icons';

export function KindChooser({ kinds }: { kinds: MonitorKindView[] }): ReactNode {
  return (
    <div className="grid gap-2 sm:grid-cols-2 xl:grid-cols-3">
      {kinds.map(({ id, label, description }) => {
        const Icon = iconOfKind(id);
        return (
          <Link
            key={id}
            href={`/monitors/new?kind=${id}`}
            className="flex items-start gap-3 rounded-lg border bg-card p-3 hover:bg-muted"
          >
            <Icon className="size-8 shrink-0 rounded-md border bg-muted p-1.75" />
            <span>
              <span className="block font-medium">{label}</span>
              <span className="block text-xs text-muted-foreground">{description}</span>
            </span>
          </Link>
        );
      })}
    </div>
  );
}
