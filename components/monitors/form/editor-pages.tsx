'use client';

import { Lock } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { RoleGate } from '@/components/common/actor';
import { useApi } from '@/components/common/api';
import { useKeepToken } from '@/components/common/fresh-token';
import { PageHeader } from '@/components/common/page-header';
import { EmptyState, QueryState } from '@/components/common/query-state';
import type { MonitorKindView, MonitorView, MonitorWithUrl } from '@/lib/monitors/schema';
import { KindChooser } from './kind-chooser';
import { MonitorForm } from './monitor-form';

/** Draws `children` for an admin, once the kinds are known. */
function WithKinds({ children }: { children(kinds: MonitorKindView[]): ReactNode }): ReactNode {
  const kinds = useApi<{ data: MonitorKindView[] }>('/monitor-kinds');
  return (
    <RoleGate
      needs="admin"
      fallback={<EmptyState icon={Lock} title="Only an admin can add or edit a monitor" />}
    >
      <QueryState query={kinds}>{({ data }) => children(data)}</QueryState>
    </RoleGate>
  );
}

function Editor({ kind, monitor }: { kind: MonitorKindView; monitor?: MonitorView }): ReactNode {
  const router = useRouter();
  const keepToken = useKeepToken();
  const open = (saved: MonitorWithUrl): void => {
    keepToken(saved);
    router.replace(`/monitors/${saved.id}`);
  };
  return <MonitorForm kind={kind} monitor={monitor} onSaved={open} />;
}

export function NewMonitor(): ReactNode {
  const kindId = useSearchParams().get('kind');
  const back = kindId ? { href: '/monitors/new', label: 'Kinds' } : { href: '/monitors', label: 'Monitors' };
  return (
    <>
      <PageHeader title="Add a monitor" description={!kindId && 'Choose what to watch.'} back={back} />
      <WithKinds>
        {(kinds) => {
          const kind = kinds.find(({ id }) => id === kindId);
          return kind ? <Editor key={kind.id} kind={kind} /> : <KindChooser kinds={kinds} />;
        }}
      </WithKinds>
    </>
  );
}

export function EditMonitor({ id }: { id: string }): ReactNode {
  const path = `/monitors/${encodeURIComponent(id)}`;
  const query = useApi<MonitorView>(path);
  // The form reads the monitor once, so it must not start from a copy that an earlier page left in the cache.
  const data = query.isFetchedAfterMount ? query.data : undefined;
  return (
    <>
      <PageHeader title="Edit monitor" back={{ href: path, label: query.data?.name ?? 'Monitor' }} />
      <WithKinds>
        {(kinds) => (
          <QueryState query={{ data, error: query.error, refetch: query.refetch }}>
            {(monitor) => {
              const kind = kinds.find((each) => each.id === monitor.kind);
              return kind && <Editor kind={kind} monitor={monitor} />;
            }}
          </QueryState>
        )}
      </WithKinds>
    </>
  );
}
